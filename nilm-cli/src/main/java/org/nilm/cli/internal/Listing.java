package org.nilm.cli.internal;

import java.util.List;
import java.util.Map;
import org.nilm.data.options.Component;
import org.nilm.data.support.options.Option;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;

/** Describes options for {@code --help} and {@code nilm list}. */
final class Listing {
    private Listing() {}

    /** The values of an option that has a fixed set of them, to follow its help. */
    static String choices(Option option) {
        Class<?> type = option.field().getType();
        return type.isEnum() ? " (" + Options.describe(type) + ")" : "";
    }

    static String of(String title, List<? extends Component> components) {
        StringBuilder text = new StringBuilder(title).append('\n');
        for (Component component : components) {
            text.append("\n  ")
                    .append(component.name())
                    .append(": ")
                    .append(component.summary())
                    .append('\n');
            Map<String, Setting> defaults = Options.settings(component).entries();
            for (Option option : Option.flattened(component.getClass())) {
                Setting value = defaults.get(option.key());
                String setting = option.key() + ": " + (value == null ? "(not set)" : Options.brief(value));
                text.append("      ")
                        .append(setting)
                        .append(setting.length() < 30 ? " ".repeat(30 - setting.length()) : "\n" + " ".repeat(36))
                        .append(option.help())
                        .append(choices(option))
                        .append('\n');
            }
        }
        return text.toString();
    }
}
