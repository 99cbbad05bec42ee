package org.nilm.data.options;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.nilm.data.InputException;
import org.nilm.data.support.Spelling;

/** Finds the registered components of a plug point. */
public final class Components {
    private Components() {}

    /** Every component of a kind with its default options, by name. */
    public static <C extends Component> List<C> all(Class<C> kind) {
        return ServiceLoader.load(kind).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(Component::name))
                .toList();
    }

    public static <C extends Component> Optional<C> find(Class<C> kind, String name) {
        return all(kind).stream()
                .filter(component -> component.name().equals(name))
                .findFirst();
    }

    /** A copy of a component with one option changed, given as in a config: {@code with(tcn, "epochs", "5")}, {@code with(forest, "detector", "{glr: {window: 30s}}")} or {@code with(forest, "features", "[step, transient]")}. */
    public static <C extends Component> C with(C component, String key, String value) {
        return ServiceLoader.load(Editor.class, Editor.class.getClassLoader())
                .findFirst()
                .orElseThrow()
                .with(component, key, value);
    }

    /** The component of that name, with its default options. */
    public static <C extends Component> C named(Class<C> kind, String name) {
        return find(kind, name)
                .orElseThrow(() -> new InputException("'" + name + "' is not known. "
                        + Spelling.suggest(
                                name, all(kind).stream().map(Component::name).toList())));
    }

    /**
     * What {@link #with} calls. It is a service of nilm's own, so that this package does not depend on the binder.
     */
    public interface Editor {
        <C extends Component> C with(C component, String key, String value);
    }
}
