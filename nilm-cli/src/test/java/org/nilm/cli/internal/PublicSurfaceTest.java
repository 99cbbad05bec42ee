package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nilm.testing.Generated;
import picocli.CommandLine;

/** Lists all that users may rely on, so that a line which a change removes shows as a break. */
class PublicSurfaceTest {
    @Test
    void thePublicApiIsAsListed() throws IOException {
        List<String> lines = new ArrayList<>();
        for (JavaClass type : ArchitectureTest.CLASSES) {
            if (!type.getName().contains(".internal.")
                    && !type.getPackageName().matches("org\\.nilm\\.testing")
                    && isPublic(type.reflect())) {
                lines.addAll(members(type.reflect()));
            }
        }
        assertThat(lines).noneMatch(line -> line.contains(".internal."));
        Cli.commandLine("")
                .getSubcommands()
                .forEach((name, command) -> lines.add("nilm " + name + " " + flags(command)));
        Generated.matches(
                "docs/api.txt",
                lines.stream()
                        .sorted()
                        .map(line -> line.replaceAll("\\b(java|org)\\.[a-z.]+\\.(?=[A-Z][^:]*$)", ""))
                        .collect(Collectors.joining("\n", "", "\n")));
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }

    private static List<String> members(Class<?> type) {
        Stream<String> executables = Stream.<Executable>concat(
                        Arrays.stream(type.getDeclaredConstructors()), Arrays.stream(type.getDeclaredMethods()))
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !Set.of("equals", "hashCode", "toString", "values", "valueOf")
                                .contains(member.getName())
                        || (member.getName().equals("values") && !type.isEnum()))
                .map(Executable::toGenericString);
        Stream<String> fields = Arrays.stream(type.getDeclaredFields())
                .filter(field -> Modifier.isPublic(field.getModifiers()))
                .map(Field::toGenericString);
        return Stream.of(Stream.of(type.toGenericString()), executables, fields)
                .flatMap(members -> members)
                .map(member ->
                        type.getName() + ": " + member.replace("public ", "").replace(type.getName() + ".", ""))
                .toList();
    }

    private static String flags(CommandLine command) {
        return command.getCommandSpec().options().stream()
                .map(CommandLine.Model.OptionSpec::longestName)
                .sorted()
                .collect(Collectors.joining(" "));
    }

    @Test
    void theSchemaAndTheReferenceFollowTheOptions() throws IOException {
        Generated.matches("configs/nilm.schema.json", nilm("list", "--schema").succeeded());
        Generated.matches(
                "docs/components.md",
                "# Components and their options\n\nThis is the output of `./nilm list`.\n\n```text\n"
                        + nilm("list").succeeded().strip() + "\n```\n");
    }

    @Test
    void everyCommandHasHelpAndCompletion() {
        String completion = nilm("completion").succeeded();
        for (String command : Cli.commandLine("").getSubcommands().keySet()) {
            assertThat(nilm(command, "--help").succeeded()).startsWith("Usage: nilm " + command);
            assertThat(completion).contains("_picocli_nilm_" + command);
        }
    }
}
