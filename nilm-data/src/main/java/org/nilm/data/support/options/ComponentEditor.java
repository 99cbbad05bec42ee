package org.nilm.data.support.options;

import com.google.auto.service.AutoService;
import org.nilm.data.options.Component;
import org.nilm.data.options.Components;

/** The binder behind {@link Components#with}. */
@AutoService(Components.Editor.class)
public final class ComponentEditor implements Components.Editor {
    @Override
    public <C extends Component> C with(C component, String key, String value) {
        return Options.with(component, key, value);
    }
}
