package org.capsim.api.plugin;

/**
 * An implementation that a plugin offers by name; see {@link ExtensionPoint#offer}.
 *
 * <p>A run creates at most one object of the implementing class, and only when it is needed, through the constructor
 * marked {@code @Inject} or else the one without parameters. The object is bound under {@code @Named(name)}. The
 * architecture, the governor and each decision that the run has picked are bound without a name too. So a replacement
 * can inject {@code @Named("linux") WakePlacement} and delegate to it. The run's {@code Settings} and {@code Platform}
 * can be injected as well.
 *
 * @param <T> the interface of the extension point
 */
public final class Extension<T> {
    private final ExtensionPoint<T> point;
    private final String name;
    private final Class<? extends T> implementation;
    private final String description;
    private final boolean isDefault;

    Extension(
            ExtensionPoint<T> point,
            String name,
            Class<? extends T> implementation,
            String description,
            boolean isDefault) {
        this.point = point;
        this.name = name;
        this.implementation = implementation;
        this.description = description;
        this.isDefault = isDefault;
    }

    /** Returns this extension as the one that takes a decision unless the settings pick another. */
    public Extension<T> asDefault() {
        return new Extension<>(point, name, implementation, description, true);
    }

    /** Returns the point that is implemented. */
    public ExtensionPoint<T> point() {
        return point;
    }

    /** Returns the name by which the settings pick the extension. */
    public String name() {
        return name;
    }

    /** Returns the implementing class. */
    public Class<? extends T> implementation() {
        return implementation;
    }

    /** Returns one line on what the extension does. */
    public String description() {
        return description;
    }

    /** Whether the extension is the default of its decision. */
    public boolean isDefault() {
        return isDefault;
    }
}
