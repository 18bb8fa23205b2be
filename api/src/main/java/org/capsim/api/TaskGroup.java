package org.capsim.api;

/**
 * The clamps of one CPU cgroup, on the 1024 scale. Groups that the settings do not name have Linux's 0 and 1024.
 *
 * @param path the group's path, such as {@code /top-app}
 * @param utilMin {@code cpu.uclamp.min}
 * @param utilMax {@code cpu.uclamp.max}
 */
public record TaskGroup(String path, int utilMin, int utilMax) {
    /** Checks the path and the range of the clamps. */
    public TaskGroup {
        if (!path.startsWith("/")) {
            throw new InputException("task group '" + path + "' is not a cgroup path; start it with /");
        }
        if (Math.min(utilMin, utilMax) < 0 || Math.max(utilMin, utilMax) > Capacity.SCALE) {
            throw new InputException("task group '" + path + "' has a clamp out of range; give 0 to 1024 (0% to 100%)");
        }
    }
}
