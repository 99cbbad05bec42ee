package org.nilm.data.support.recordings;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Phase;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.internal.meters.Heading;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.Unit;

/** What a column of a recording holds. */
sealed interface ColumnRole {

    record Ignore() implements ColumnRole {}

    record Label() implements ColumnRole {}

    record Time(double secondsPerUnit) implements ColumnRole {}

    record Signal(Channel channel, double scale) implements ColumnRole {
        private static final Pattern NAME = Pattern.compile("(?:(?<voltage>voltage|volts?|v|u)"
                + "|(?<current>current|amps?|amperes?|i|a)"
                + "|(?<reactive>reactive(?:power)?|k?vars?|q)"
                + "|(?:active|real)(?:power)?|power|watts?|k?w|p)"
                + "(?:(?:l|phase)?(?<number>[123])|phase(?<letter>[abc]))?(?:v|m?a|k?w|k?var)?");

        private static Optional<ColumnRole> named(String key, boolean kilo) {
            Matcher name = NAME.matcher(key);
            if (!name.matches()) {
                return Optional.empty();
            }
            Quantity quantity = Stream.of(Quantity.VOLTAGE, Quantity.CURRENT, Quantity.REACTIVE)
                    .filter(candidate -> name.group(candidate.name().toLowerCase(Locale.ROOT)) != null)
                    .findFirst()
                    .orElse(Quantity.ACTIVE);
            String mark = Objects.requireNonNullElse(name.group("number"), name.group("letter") + "");
            Phase phase = switch (mark) {
                case "1", "a" -> Phase.L1;
                case "2", "b" -> Phase.L2;
                case "3", "c" -> Phase.L3;
                default -> Phase.TOTAL;
            };
            return Optional.of(new Signal(new Channel(quantity, phase), kilo ? 1000 : 1));
        }
    }

    static ColumnRole of(Quantity quantity) {
        return new Signal(new Channel(quantity, Phase.TOTAL), 1);
    }

    /** The role that a heading or a user's word names, such as {@code Current (A)} or {@code VARL2}. */
    static Optional<ColumnRole> named(String heading) {
        String key = Words.key(heading.replaceAll("[(\\[].*", ""));
        String whole = Words.key(heading);
        if (key.matches("(t|time|timestamp|datetime|elapsed|seconds|secs?)(s|sec|seconds|ms|utc)?")) {
            return Optional.of(new Time(whole.endsWith("ms") ? 0.001 : 1));
        }
        if (key.matches("label|class|state|appliance|device")) {
            return Optional.of(new Label());
        }
        return key.equals("ignore") ? Optional.of(new Ignore()) : Signal.named(key, whole.matches(".*k(w|var).*"));
    }

    /** This role for a column that an option names, in the heading's unit unless the option states a multiple itself. */
    default ColumnRole inUnitOf(String heading) {
        if (equals(new Time(1)) && Words.of(heading).contains("ms")) {
            return new Time(0.001);
        }
        Unit unit = Heading.parse(heading).unit();
        return this instanceof Signal signal && signal.scale() == 1 && unit != null && unit.isPower()
                ? new Signal(signal.channel(), unit.factor())
                : this;
    }

    /** The word for it in a config. */
    default String word() {
        return this instanceof Signal signal
                ? signal.channel().label()
                : getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }
}
