package org.nilm.data.support.options;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;

/** Converts single values between text and their types. */
final class Scalars {
    private Scalars() {}

    static Object parse(Class<?> type, String text, String key, Origin origin) {
        try {
            Object value = convert(type, text.strip(), origin);
            if (value != null) {
                return value;
            }
        } catch (NumberFormatException | ArithmeticException | DateTimeException | InvalidPathException e) {
            // The message below says more than the parser's.
        }
        throw origin.error("'" + key + "' must be " + describe(type) + ", not '" + text + "'.");
    }

    private static @Nullable Object convert(Class<?> type, String text, Origin origin) {
        if (type == String.class) {
            return text;
        } else if (type == int.class || type == Integer.class) {
            return new BigDecimal(text).intValueExact();
        } else if (type == long.class || type == Long.class) {
            return new BigDecimal(text).longValueExact();
        } else if (type == double.class || type == Double.class) {
            double number = new BigDecimal(text).doubleValue();
            return Double.isFinite(number) ? number : null;
        } else if (type == boolean.class || type == Boolean.class) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on" -> true;
                case "false", "no", "off" -> false;
                default -> null;
            };
        } else if (type == Duration.class) {
            return Durations.parse(text).orElse(null);
        } else if (type == Instant.class) {
            return instant(text);
        } else if (type == LocalTime.class) {
            return LocalTime.parse(text.length() == 4 ? "0" + text : text);
        } else if (type == ZoneId.class) {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(text::equalsIgnoreCase)
                    .findFirst()
                    .orElse(text));
        } else if (type == Path.class) {
            return path(text, origin);
        } else if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .filter(constant -> format(constant).equalsIgnoreCase(text.replace('_', '-')))
                    .findFirst()
                    .orElse(null);
        }
        throw new IllegalArgumentException("An option cannot be of " + type);
    }

    private static Instant instant(String text) {
        String iso = text.replace(' ', 'T');
        if (!iso.contains("T")) {
            return LocalDate.parse(iso).atStartOfDay().toInstant(ZoneOffset.UTC);
        }
        return iso.matches(".*T.*[Z+-].*")
                ? OffsetDateTime.parse(iso).toInstant()
                : LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
    }

    private static Path path(String text, Origin origin) {
        // Configs written on Windows separate folders with backslashes.
        String slashed = text.replace('\\', '/');
        Path path = slashed.startsWith("~/")
                ? Path.of(System.getProperty("user.home"), slashed.substring(2))
                : origin.folder().resolve(slashed);
        return path.normalize();
    }

    static String format(Object value) {
        if (value instanceof Duration duration) {
            return Durations.format(duration);
        } else if (value instanceof Double number) {
            return Numbers.plain(number);
        } else if (value instanceof Path path) {
            return path.toAbsolutePath().normalize().toString();
        } else if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        return value.toString();
    }

    static String describe(Class<?> type) {
        if (type.isEnum()) {
            return "one of "
                    + Arrays.stream(type.getEnumConstants())
                            .map(Scalars::format)
                            .collect(Collectors.joining(", "));
        }
        return switch (type.getSimpleName()) {
            case "int", "Integer", "long", "Long" -> "a whole number";
            case "double", "Double" -> "a number such as 0.5";
            case "boolean", "Boolean" -> "true or false";
            case "Duration" -> "a duration such as 10s, 5min, 2h or 7d";
            case "Instant" -> "a UTC date or time such as 2022-03-01 or 2022-03-01T06:00:00Z";
            case "LocalTime" -> "a time of day such as 07:30";
            case "ZoneId" -> "a time zone such as UTC or Europe/Lisbon";
            case "Path" -> "a path";
            default -> "a single value";
        };
    }
}
