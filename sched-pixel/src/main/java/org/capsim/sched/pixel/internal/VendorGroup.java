package org.capsim.sched.pixel.internal;

import java.util.Locale;

/** A class of threads with clamps and wishes of its own, and the values that a Pixel 6 gives it once it has booted. */
enum VendorGroup {
    SYS("system", 0, 1024, false),
    TA("top-app", 1, 1024, true),
    FG("foreground", 0, 1024, true),
    CAM("camera-daemon", 1, 1024, true),
    BG("background", 0, 512, false),
    SYSBG("system-background", 0, 512, false),
    NNAPI("nnapi-hal", 180, 1024, false),
    RT("rt", 161, 1024, true),
    DEX2OAT("dex2oat", 0, 615, false),
    OTA("ota", 0, 410, false),
    SF("sf", 39, 1024, true);

    /** The cgroup, or the task profile, whose threads Android puts in this group. */
    final String cgroup;

    final int clampMin;
    final int clampMax;
    final boolean prefersIdle;

    VendorGroup(String cgroup, int clampMin, int clampMax, boolean prefersIdle) {
        this.cgroup = cgroup;
        this.clampMin = clampMin;
        this.clampMax = clampMax;
        this.prefersIdle = prefersIdle;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
