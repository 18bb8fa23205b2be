package org.capsim.arch.x86.internal;

import java.util.List;
import java.util.stream.Stream;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** Offers the x86 architecture. */
public final class X86Plugin implements CapsimPlugin {
    @Override
    public String name() {
        return "arch-x86";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(ExtensionPoint.ARCHITECTURE.offer(
                "x86", X86.class, "Hybrid capacity from HWP, or ITMT priorities; invariance through APERF/MPERF"));
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(X86.OPTIONS.stream(), PstateLimits.OPTIONS.stream())
                .toList();
    }
}
