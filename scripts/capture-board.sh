#!/bin/sh
# Writes to standard output a tar of what Linux says about this machine's CPUs, for capsim's --platform, and of the
# scheduler's settings, for capsim platform --export-settings. It takes no names of hosts, users or programs.
#
#   sh capture-board.sh > board.tar
#   ssh -T root@board sh < capture-board.sh > board.tar
#   adb shell -T sh < capture-board.sh > board.tar
#
# Only root can read the energy model, and only while debugfs is mounted. An argument names another folder than /sys,
# beside which proc, dev and boot are then looked for.

# Usage: keep FILE PATH_IN_THE_COPY
keep() {
    if [ -f "$1" ]; then
        mkdir -p "$copy/${2%/*}" || return 2
        cat "$1" >"$copy/$2" 2>/dev/null
    fi
    return 0
}

# Groups of single users, services, apps and containers are left out, as their names tell of the machine's owner.
keep_cgroups() {
    for mount in fs/cgroup fs/cgroup/cpu fs/cgroup/cpuset ../dev/cpuctl ../dev/cpuset; do
        for group in "$mount"/*/; do
            name=${group#"$mount"/}
            case $name in cpu/ | cpu,* | cpuacct/ | cpuset/ | *[0-9@]* | *.scope/ | *.service/ | *.mount/) continue ;; esac
            for file in cpu.weight cpu.shares cpu.idle cpu.max cpu.max.burst cpu.cfs_quota_us cpu.cfs_period_us \
                cpu.cfs_burst_us cpu.uclamp.min cpu.uclamp.max cpu.uclamp.latency_sensitive cpuset.cpus cpus; do
                keep "$group$file" "cgroups/$name$file" || return 2
            done
        done
    done
}

keep_kernel() {
    mkdir -p "$copy/proc/sys/kernel" || return 2
    for file in ../proc/sys/kernel/sched_*; do
        keep "$file" "${file#../}" || return 2
    done
    release=$(cat ../proc/sys/kernel/osrelease 2>/dev/null)
    # What follows the numbers can name the kernel's builder.
    case $release in *-android*) flavour=-android ;; *) flavour= ;; esac
    echo "${release%%[!0-9.]*}$flavour" >"$copy/proc/sys/kernel/osrelease"
    { gzip -dc ../proc/config.gz || cat "../boot/config-$release"; } 2>/dev/null |
        grep -E '^CONFIG_(HZ|UCLAMP_BUCKETS_COUNT)=' >"$copy/proc/config"
    return 0
}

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
    zone=class/thermal/thermal_zone
    for file in "$cpu"/modalias "$cpu"/present "$cpu"/isolated "$cpu"/intel_pstate/status "$cpu"/cpuidle/current_* \
        "$cpu"/cpu[0-9]*/cpuidle/state*/disable "$cpu"/cpu[0-9]*/cpufreq/stats/time_in_state \
        "$cpu"/cpu[0-9]*/cpufreq/scaling_governor "$cpu"/cpu[0-9]*/cpufreq/scaling_m??_freq \
        "$cpu"/cpu[0-9]*/cpufreq/scaling_setspeed "$cpu"/cpu[0-9]*/cpufreq/schedutil/* "$cpu"/cpufreq/schedutil/* \
        "$cpu"/cpu[0-9]*/cpufreq/sched_pixel/* "$cpu"/cpu[0-9]*/cpufreq/walt/* \
        "$cpu"/cpu[0-9]*/cpufreq/ondemand/* "$cpu"/cpufreq/ondemand/* \
        "$cpu"/cpu[0-9]*/cpufreq/conservative/* "$cpu"/cpufreq/conservative/* \
        kernel/debug/sched/features kernel/debug/sched/*_ns kernel/debug/sched/nr_migrate devices/cpu_atom/cpus \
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
        "$cpu"/intel_pstate/no_turbo "$cpu"/intel_pstate/max_perf_pct \
        "$cpu"/cpu[0-9]*/cpufreq/energy_performance_preference devices/system/node/node[0-9]*/cpulist \
        "$zone"*/type "$zone"*/mode "$zone"*/policy "$zone"*/sustainable_power "$zone"*/trip_point_* \
        "$zone"*/cdev*/type "$zone"*/cdev*_trip_point "$zone"*/cdev*_weight \
        "$energy"/*/cpus "$energy"/*/flags "$energy"/*/?s:*/power "$energy"/*/?s:*/cost; do
        keep "$file" "sys/$file" || return 2
    done
    keep_kernel && keep_cgroups || return 2
    [ -d "$energy" ] || echo "capture-board.sh: no energy model is visible; it needs root and a mounted debugfs" >&2
    cd "$copy" && tar -cf - ./*
}

# When this script itself comes on the standard input, no command in it may read from there.
capture "$@" </dev/null
