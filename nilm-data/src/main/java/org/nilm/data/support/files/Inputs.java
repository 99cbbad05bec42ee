package org.nilm.data.support.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.nilm.data.InputException;

/** Turns what a user typed into paths. */
public final class Inputs {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int DEPTH = 12;

    /** What Java makes of an argument's accented letters in the C locale, as in many containers. */
    private static final char UNDECODED = 0xfffd;

    /** Puts {@code house_2} before {@code house_10}. */
    private static final Comparator<Path> NATURAL = Comparator.comparing((Path path) -> NUMBER.matcher(path.toString())
                    .replaceAll(number ->
                            "0".repeat(Math.max(0, 20 - number.group().length())) + number.group()))
            .thenComparing(Path::toString);

    private Inputs() {}

    /** The file or folder of that name, or else the sorted matches of a glob. */
    public static List<Path> expand(String input) {
        Optional<Path> literal = literal(input);
        if (literal.isPresent()) {
            return List.of(literal.get());
        }
        if (input.indexOf(UNDECODED) >= 0) {
            throw new InputException(
                    input
                            + " has letters that Java cannot read in this shell's locale. Run again after: export LC_ALL=C.UTF-8");
        }
        String glob = withHome(input).replace('\\', '/');
        Matcher wildcard = WILDCARD.matcher(glob);
        if (!wildcard.find()) {
            throw new InputException((input.isBlank() ? "The empty path" : input) + " does not exist. Check the path.");
        }
        int cut = glob.lastIndexOf('/', wildcard.start()) + 1;
        List<Path> found =
                existing(Path.of(""), glob.substring(0, cut)).stream().toList();
        for (String part : glob.substring(cut).split("/", -1)) {
            found = found.stream()
                    .filter(Files::isDirectory)
                    .flatMap(folder -> step(folder, part, input))
                    .toList();
        }
        if (found.isEmpty()) {
            throw new InputException(input + " does not exist, and matches no file. Check the path.");
        }
        return found.stream().distinct().sorted(NATURAL).toList();
    }

    /** The file or folder of just that name, if there is one. */
    public static Optional<Path> literal(String input) {
        return existing(Path.of(""), withHome(input)).filter(path -> !input.isBlank());
    }

    /** Spells out a leading {@code ~/}, which the shell leaves alone in a quoted glob. */
    public static String withHome(String input) {
        return input.startsWith("~/") ? System.getProperty("user.home") + input.substring(1) : input;
    }

    /** What a folder holds, without hidden files, in natural order. */
    public static List<Path> list(Path folder) {
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.filter(path -> !name(path).startsWith("."))
                    .sorted(NATURAL)
                    .toList();
        } catch (IOException e) {
            throw TextFiles.unreadable(folder, e);
        }
    }

    /** The last part of a path, even of {@code .} or {@code ..}. */
    public static String name(Path path) {
        return Objects.toString(path.toAbsolutePath().normalize().getFileName(), "root");
    }

    /** The deepest folder that holds all the files. */
    public static Path commonFolder(List<Path> files) {
        Path folder = files.get(0).toAbsolutePath().normalize();
        for (Path file : files) {
            Path parent = requireNonNull(file.toAbsolutePath().normalize().getParent());
            while (!parent.startsWith(folder) && folder.getParent() != null) {
                folder = folder.getParent();
            }
        }
        return folder;
    }

    private static Stream<Path> step(Path folder, String part, String input) {
        if (part.equals("**")) {
            return folders(folder, DEPTH);
        }
        // A folder's own name may have brackets in it.
        Optional<Path> literal = existing(folder, part);
        if (literal.isPresent() || !WILDCARD.matcher(part).find()) {
            return literal.stream();
        }
        try {
            PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + part);
            return list(folder).stream().filter(path -> matcher.matches(path.getFileName()));
        } catch (PatternSyntaxException e) {
            throw new InputException(input + " does not exist, and is not a valid glob. Check the path.", e);
        }
    }

    private static Stream<Path> folders(Path folder, int depth) {
        return depth == 0
                ? Stream.of(folder)
                : Stream.concat(
                        Stream.of(folder),
                        list(folder).stream().filter(Files::isDirectory).flatMap(inner -> folders(inner, depth - 1)));
    }

    private static Optional<Path> existing(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name)).filter(Files::exists);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
