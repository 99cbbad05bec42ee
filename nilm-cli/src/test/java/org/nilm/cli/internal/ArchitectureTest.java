package org.nilm.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nilm.testing.Fixtures;

class ArchitectureTest {
    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/") && !location.contains("/test/"))
            .importPackages("org.nilm");

    private static final List<String> MODULES =
            List.of("data", "simulator", "events", "features", "classifiers", "eval", "energy", "cli");

    @Test
    void modulesUseOnlyThoseBelowThem() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module : MODULES) {
            layers = layers.layer(module).definedBy("org.nilm." + module + "..");
        }
        layers = layers.whereLayer("data").mayNotAccessAnyLayer();
        for (int i = 1; i < MODULES.size(); i++) {
            layers = layers.whereLayer(MODULES.get(i))
                    .mayOnlyAccessLayers(MODULES.subList(0, i).toArray(String[]::new));
        }
        layers.check(CLASSES);
    }

    @Test
    void whatIsInternalStaysInItsModule() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> crossesIntoInternal(
                                use.getOriginClass().getName(),
                                use.getTargetClass().getName()))
                        .map(use -> use.getDescription()))
                .isEmpty();
    }

    /** The compiler inlines constants, and a test is no part of the classes above, so the imports are read too. */
    @Test
    void noSourceImportsAnotherModulesInternals() throws IOException {
        Pattern imported = Pattern.compile("(?m)^import (?:static )?(org\\.nilm\\.[\\w.]+);");
        for (String module : MODULES) {
            try (Stream<Path> files = Files.walk(Fixtures.project("nilm-" + module + "/src"))) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(".java")).toList()) {
                    assertThat(imported.matcher(Files.readString(file))
                                    .results()
                                    .map(found -> found.group(1)))
                            .as("%s", file)
                            .noneMatch(name -> crossesIntoInternal("org.nilm." + module + ".", name));
                }
            }
        }
    }

    private static boolean crossesIntoInternal(String user, String used) {
        return used.startsWith("org.nilm.")
                && used.contains(".internal.")
                && !user.startsWith(used.substring(0, used.indexOf(".internal.") + 1));
    }

    @Test
    void noPackagesDependOnEachOther() {
        slices().matching("org.nilm.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void nothingIsStoredByJavaSerialisation() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.Object(In|Out)putStream")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.nilm.cli..")
                .and()
                .doNotHaveSimpleName("Failures")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
    }

    @Test
    void randomnessComesFromASeed() {
        noClasses()
                .should()
                .callMethod(Math.class, "random")
                .orShould()
                .callConstructor(Random.class)
                .orShould()
                .callConstructor(SplittableRandom.class)
                .orShould()
                .dependOnClassesThat()
                .haveSimpleName("ThreadLocalRandom")
                .check(CLASSES);
    }
}
