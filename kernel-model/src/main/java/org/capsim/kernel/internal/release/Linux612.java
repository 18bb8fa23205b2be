package org.capsim.kernel.internal.release;

import org.capsim.api.kernel.KernelChoices;
import org.capsim.api.kernel.KernelVariant;

/** Linux 6.12. The plugins' own defaults are this kernel's, so it has nothing to change. */
final class Linux612 implements KernelVariant {
    @Override
    public void describe(KernelChoices kernel) {}
}
