package org.capsim.kernel.internal.core;

import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.event.Cause;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Rule;
import org.capsim.api.workload.SchedRequest;

/** Changes the policy, priority, clamps, affinity or inherited priority of a thread. */
final class AttributeChanges {
    private static final Rule AFFINITY = Rule.migration(
            "affinity", "set_cpus_allowed_ptr", "The task changed its affinity to CPUs other than the one it was on.");

    private static final Rule CPUSET = Rule.migration(
            "cpuset", "cpuset_attach", "The task joined a cgroup whose cpuset lacks the CPU that it was on.");

    private final Machine machine;

    AttributeChanges(Machine machine) {
        this.machine = machine;
    }

    /** After {@code sched_setattr}. As rt-app does, it sets the policy first and the clamps in a call of their own. */
    void request(KernelThread thread, SchedRequest request) {
        if (request.policy().isPresent() || request.priority().isPresent()) {
            Attributes wanted = thread.attributes().withPolicyOf(request);
            machine.classes
                    .slotFor(wanted.policy())
                    .schedClass()
                    .admit(thread, wanted.priority(), wanted.reservation());
            if (!wanted.hasPolicyOf(thread.attributes())) {
                change(thread, wanted, thread.donor, thread.allowedCpus);
            }
        }
        if (request.utilMin().isPresent()
                || request.utilMax().isPresent()
                || request.taskGroup().isPresent()) {
            Attributes wanted = thread.attributes().withClampsOf(request);
            if (requestedMin(wanted) > requestedMax(wanted)
                    && (request.utilMin().isPresent() || request.utilMax().isPresent())) {
                throw new InputException("uclamp.min " + requestedMin(wanted) + " is above uclamp.max "
                        + requestedMax(wanted) + ", which Linux refuses; give a util_min that is at most the util_max");
            }
            if (machine.cgroups.resetsAffinity(thread.cgroup(), wanted.group())) {
                thread.affinityForgotten = true;
            }
            CpuSet own = thread.affinityForgotten ? machine.topology().online() : thread.requestedCpus;
            change(thread, wanted, thread.donor, machine.cgroups.confine(own, wanted.group()));
            leaveForbiddenCpu(thread, CPUSET);
        }
    }

    /** After {@code sched_setaffinity}, called by the thread itself. */
    void setAffinity(KernelThread thread, CpuSet cpus) {
        if (cpus.equals(thread.requestedCpus)) {
            return;
        }
        thread.requestedCpus = cpus;
        thread.affinityForgotten = false;
        CpuSet allowed = machine.cgroups.confine(cpus, thread.cgroup());
        if (!allowed.intersects(cpus) && !cpus.equals(machine.housekeepingCpus)) {
            machine.warn("thread " + thread + " asks for CPUs " + cpus + ", which Linux refuses as its cgroup "
                    + thread.cgroup() + " has only " + allowed + "; it stays on those");
        }
        change(thread, thread.attributes(), thread.donor, allowed);
        leaveForbiddenCpu(thread, AFFINITY);
    }

    /** Follows a change of the paused CPUs. Classes keep track only of whether a queued thread can move at all. */
    void narrowAffinity(KernelThread thread) {
        CpuSet inUse = machine.pauses.narrow(thread.allowedCpus);
        if (thread.isQueued() && (inUse.size() > 1) != (thread.affinity.size() > 1)) {
            change(thread, thread.attributes(), thread.donor, thread.allowedCpus);
        }
        thread.affinity = inUse;
    }

    private void leaveForbiddenCpu(KernelThread thread, Rule rule) {
        if (!thread.affinity.contains(thread.cpu.number)) {
            int destination = machine.rotation.any(thread.affinity);
            thread.cpu.stopFor(() -> {
                // A class or the balancer may have been quicker.
                if (!thread.affinity.contains(thread.cpu.number)) {
                    if (machine.why.wanted()) {
                        machine.why.cause(Cause.affinityOf(thread, thread.cpu.number));
                    }
                    machine.queues.migrate(thread, machine.cpus[machine.why.decided(rule, thread, destination)]);
                }
            });
        }
    }

    /** After {@code rt_mutex_setprio}. */
    void inherit(KernelThread thread, KernelThread donor) {
        if (donor != thread.donor) {
            change(thread, thread.attributes(), donor, thread.allowedCpus);
        }
    }

    void applyClamps(KernelThread thread) {
        Attributes attributes = thread.attributes();
        machine.hooks.clamp(
                thread,
                machine.clampLimits.effectiveMin(requestedMin(attributes), attributes.group()),
                machine.clampLimits.effectiveMax(requestedMax(attributes), attributes.group()));
    }

    private int requestedMin(Attributes attributes) {
        return attributes.utilMin().orElse(attributes.policy().isRealTime() ? machine.clampLimits.realTimeMin() : 0);
    }

    private static int requestedMax(Attributes attributes) {
        return attributes.utilMax().orElse(Capacity.SCALE);
    }

    /** A class never sees a thread change under it: the thread is taken out, changed and put back. */
    private void change(KernelThread thread, Attributes attributes, KernelThread donor, CpuSet allowed) {
        Cpu cpu = thread.cpu;
        KernelThread source = donor != thread && donor.ownPrio() > attributes.prio() ? thread : donor;
        ClassSlot from = thread.slot;
        ClassSlot to = machine.classes.slotFor(source == thread ? attributes.policy() : source.policy());
        boolean switchesClass = from.rank() != to.rank();
        int oldPrio = thread.prio();
        if (thread.isRetained() && switchesClass) {
            machine.queues.dequeue(thread, Departure.RELEASE);
        }
        boolean queued = thread.isQueued();
        boolean running = thread.isRunning();
        if (queued) {
            machine.queues.dequeue(thread, Departure.CHANGE);
        }
        if (running) {
            machine.dispatcher.putAway(cpu, thread);
        }
        if (switchesClass) {
            from.schedClass().left(cpu, thread);
        }
        thread.setAttributes(attributes);
        thread.donor = source;
        thread.allowedCpus = allowed;
        thread.affinity = machine.pauses.narrow(allowed);
        thread.slot = to;
        applyClamps(thread);
        machine.events.attributesChanged(machine.now(), thread);
        if (switchesClass) {
            to.schedClass().joined(cpu, thread);
        }
        to.schedClass().attributesChanged(thread);
        if (queued) {
            machine.queues.enqueue(thread, Arrival.CHANGE);
        }
        if (running) {
            machine.dispatcher.bringIn(cpu, thread);
        }
        if (queued && (switchesClass || thread.prio() != oldPrio)) {
            to.schedClass().priorityChanged(cpu, thread, oldPrio);
            if (!running) {
                machine.queues.checkPreemption(thread);
            } else if (to.rank() > from.rank()) {
                cpu.reschedule();
            }
        }
    }
}
