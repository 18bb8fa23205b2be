#!/bin/sh
# Writes to standard output a tar of what /sys says about this machine's CPUs, for capsim's --platform.
#
#   sh capture-board.sh > board.tar
#   ssh -T root@board sh < capture-board.sh > board.tar
#   adb shell -T sh < capture-board.sh > board.tar
#
# Only root can read the energy model, and only while debugfs is mounted. An argument names another folder than /sys.

capture() {
    if [ -t 1 ]; then
        echo "capture-board.sh: send the output to a file: sh capture-board.sh > board.tar" >&2
        return 2
    fi
    cd "${1:-/sys}" || return 2
    # Android has no /tmp.
    for base in "${TMPDIR:-/tmp}" /data/local/tmp /tmp; do
        copy=$base/capsim-board.$$
        mkdir "$copy" 2>/dev/null && break
        copy=
    done
    if [ -z "$copy" ]; then
        echo "capture-board.sh: found no folder to work in; name one in TMPDIR" >&2
        return 2
    fi
    trap 'rm -rf "$copy"' EXIT
    trap 'exit 130' HUP INT PIPE TERM

    # The files are copied first because /sys reports wrong sizes, on which tar fails.
    cpu=devices/system/cpu
    energy=kernel/debug/energy_model
    for file in "$cpu"/modalias "$cpu"/present devices/cpu_atom/cpus \
        firmware/devicetree/base/compatible firmware/devicetree/base/model \
        "$cpu"/cpu[0-9]*/online "$cpu"/cpu[0-9]*/cpufreq/cpuinfo_transition_latency \
        "$cpu"/cpu[0-9]*/cpuidle/state*/name "$cpu"/cpu[0-9]*/cpuidle/state*/latency \
        "$cpu"/cpu[0-9]*/cpuidle/state*/residency "$cpu"/cpu[0-9]*/cpuidle/state*/power \
        "$cpu"/cpu[0-9]*/cpu_capacity "$cpu"/cpu[0-9]*/uevent \
        "$cpu"/cpu[0-9]*/topology/physical_package_id "$cpu"/cpu[0-9]*/topology/*_list \
        "$cpu"/cpu[0-9]*/cache/index*/level "$cpu"/cpu[0-9]*/cache/index*/shared_cpu_list \
        "$cpu"/cpu[0-9]*/acpi_cppc/highest_perf "$cpu"/cpu[0-9]*/acpi_cppc/nominal_freq \
        "$cpu"/cpu[0-9]*/cpufreq/related_cpus "$cpu"/cpu[0-9]*/cpufreq/scaling_driver \
        "$cpu"/cpu[0-9]*/cpufreq/cpuinfo_m??_freq "$cpu"/cpu[0-9]*/cpufreq/*_frequenc* \
        "$energy"/*/cpus "$energy"/*/flags "$energy"/*/?s:*/power; do
        if [ -f "$file" ]; then
            mkdir -p "$copy/sys/${file%/*}" || return 2
            cat "$file" >"$copy/sys/$file" 2>/dev/null
        fi
    done
    [ -d "$energy" ] || echo "capture-board.sh: no energy model is visible; it needs root and a mounted debugfs" >&2
    cd "$copy" && tar -cf - sys
}

# When this script itself comes on the standard input, no command in it may read from there.
capture "$@" </dev/null
