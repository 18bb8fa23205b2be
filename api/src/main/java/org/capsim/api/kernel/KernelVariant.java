package org.capsim.api.kernel;

/**
 * A release of Linux or a vendor's tree, told by how it differs from another. Offer it at {@code ExtensionPoint.KERNEL}.
 * It decides what a run is composed of, so it can inject nothing, and needs a constructor without parameters.
 */
public interface KernelVariant {
    /** Names the kernel's decisions and defaults. What it leaves out is as the plugins have it, which is Linux 6.12. */
    void describe(KernelChoices kernel);
}
