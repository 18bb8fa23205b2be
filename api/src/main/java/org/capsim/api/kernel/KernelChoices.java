package org.capsim.api.kernel;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.function.Function;
import org.apiguardian.api.API;
import org.capsim.api.Settings;

/** What a {@link KernelVariant} picks. A later call overrides an earlier one, and the user's settings override all. */
public interface KernelChoices {
    /** Takes over all the choices of another kernel. */
    KernelChoices basedOn(String kernel);

    /** Picks the implementation of a decision, as {@code --use} does. */
    KernelChoices use(String decision, String name);

    /** Sets the default of an option, as {@code --set} does. */
    KernelChoices set(String option, String value);

    /** Picks the scheduling classes, highest first, as {@code --classes} does. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default KernelChoices classes(String... names) {
        throw new UnsupportedOperationException("only capsim's own kernels choose classes");
    }

    /** Picks the cpufreq governor, as {@code --governor} does. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default KernelChoices governor(String name) {
        throw new UnsupportedOperationException("only capsim's own kernels choose a governor");
    }

    /** Works the default of an option out from the other settings, for a vendor's tunable that stands for one of Linux's. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default KernelChoices derive(String option, Function<Settings, String> value) {
        throw new UnsupportedOperationException("only capsim's own kernels derive options");
    }
}
