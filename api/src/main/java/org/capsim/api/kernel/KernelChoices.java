package org.capsim.api.kernel;

/** What a {@link KernelVariant} picks. A later call overrides an earlier one, and the user's settings override all. */
public interface KernelChoices {
    /** Takes over all the choices of another kernel. */
    KernelChoices basedOn(String kernel);

    /** Picks the implementation of a decision, as {@code --use} does. */
    KernelChoices use(String decision, String name);

    /** Sets the default of an option, as {@code --set} does. */
    KernelChoices set(String option, String value);
}
