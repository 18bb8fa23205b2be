package org.capsim.sched.walt.internal;

import org.capsim.api.Option;

/** Declares the tunables that WALT has under {@code /proc/sys/kernel}. */
final class Sysctls {
    private Sysctls() {}

    static Option<Long> number(String name, long value, long least, long most, String description) {
        return Option.number(name, value, least, most, description).inLinux("/proc/sys/kernel/" + name);
    }
}
