package org.capsim.testrig;

import com.google.inject.Module;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;

/** A plugin made of whatever a test gives it. */
public record CodePlugin(String name, List<Extension<?>> extensions, List<Option<?>> options, List<Module> modules)
        implements CapsimPlugin {

    /** Returns a plugin named {@code mine}. */
    public static CodePlugin offering(Extension<?>... extensions) {
        return new CodePlugin("mine", List.of(extensions), List.of(), List.of());
    }

    public CodePlugin with(Option<?> option) {
        return new CodePlugin(name, extensions, List.of(option), modules);
    }

    public CodePlugin with(Module module) {
        return new CodePlugin(name, extensions, options, List.of(module));
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }
}
