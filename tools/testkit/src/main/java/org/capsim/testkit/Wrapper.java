package org.capsim.testkit;

import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.name.Names;
import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.arch.Architecture;
import org.capsim.api.arch.ForwardingArchitecture;
import org.capsim.api.cpufreq.ForwardingGovernor;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.cpuidle.ForwardingIdleGovernor;
import org.capsim.api.cpuidle.IdleGovernor;
import org.capsim.api.event.ForwardingListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.fair.Balancer;
import org.capsim.api.fair.CapacityFit;
import org.capsim.api.fair.ForwardingBalancer;
import org.capsim.api.fair.ForwardingCapacityFit;
import org.capsim.api.fair.ForwardingNextTaskChoice;
import org.capsim.api.fair.ForwardingTimeline;
import org.capsim.api.fair.ForwardingWakePlacement;
import org.capsim.api.fair.NextTaskChoice;
import org.capsim.api.fair.Timeline;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.rule.ForwardingRuleChange;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.sched.ForwardingLoadSignal;
import org.capsim.api.sched.ForwardingSchedClass;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;

/** A plugin that offers, under its own name, a wrapper of one extension which changes nothing. */
record Wrapper(ExtensionPoint<?> point, String wrapped) implements CapsimPlugin {
    static final String NAME = "testkit-wrapper";

    private static final List<Class<?>> KINDS = List.of(
            OfArchitecture.class,
            OfSchedClass.class,
            OfGovernor.class,
            OfIdleGovernor.class,
            OfWakePlacement.class,
            OfBalancer.class,
            OfCapacityFit.class,
            OfLoadSignal.class,
            OfRuleChange.class,
            OfSimulationListener.class,
            OfNextTaskChoice.class);

    /** A kernel is based on another and not wrapped, and {@code cpuidle=none} is the absence of a driver. */
    boolean exists() {
        return !extensions().isEmpty() && !(point.equals(ExtensionPoint.CPUIDLE) && wrapped.equals("none"));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return KINDS.stream()
                .filter(point.type()::isAssignableFrom)
                .<Extension<?>>map(kind -> offer(point, kind))
                .toList();
    }

    private static <T> Extension<T> offer(ExtensionPoint<T> point, Class<?> kind) {
        return point.offer(NAME, kind.asSubclass(point.type()), "Passes every call on.");
    }

    @Override
    public List<com.google.inject.Module> modules() {
        return List.of(
                binder -> binder.bindConstant().annotatedWith(Names.named(NAME)).to(wrapped));
    }

    /** Finds the wrapped extension, whose name is known only at run time. */
    record Wrapped(Injector injector, String name) {
        @Inject
        Wrapped(Injector injector) {
            this(injector, injector.getInstance(Key.get(String.class, Names.named(NAME))));
        }

        <T> T as(Class<T> type) {
            return injector.getInstance(Key.get(type, Names.named(name)));
        }
    }

    static final class OfArchitecture extends ForwardingArchitecture {
        @Inject
        OfArchitecture(Wrapped wrapped) {
            super(wrapped.as(Architecture.class));
        }
    }

    static final class OfSchedClass extends ForwardingSchedClass {
        @Inject
        OfSchedClass(Wrapped wrapped) {
            super(wrapped.as(SchedClass.class));
        }
    }

    static final class OfGovernor extends ForwardingGovernor {
        @Inject
        OfGovernor(Wrapped wrapped) {
            super(wrapped.as(Governor.class));
        }
    }

    static final class OfIdleGovernor extends ForwardingIdleGovernor {
        @Inject
        OfIdleGovernor(Wrapped wrapped) {
            super(wrapped.as(IdleGovernor.class));
        }
    }

    static final class OfWakePlacement extends ForwardingWakePlacement {
        @Inject
        OfWakePlacement(Wrapped wrapped) {
            super(wrapped.as(WakePlacement.class));
        }
    }

    static final class OfBalancer extends ForwardingBalancer {
        @Inject
        OfBalancer(Wrapped wrapped) {
            super(wrapped.as(Balancer.class));
        }
    }

    static final class OfCapacityFit extends ForwardingCapacityFit {
        @Inject
        OfCapacityFit(Wrapped wrapped) {
            super(wrapped.as(CapacityFit.class));
        }
    }

    static final class OfLoadSignal extends ForwardingLoadSignal {
        @Inject
        OfLoadSignal(Wrapped wrapped) {
            super(wrapped.as(LoadSignal.class));
        }
    }

    static final class OfRuleChange extends ForwardingRuleChange {
        @Inject
        OfRuleChange(Wrapped wrapped) {
            super(wrapped.as(RuleChange.class));
        }
    }

    static final class OfSimulationListener extends ForwardingListener {
        @Inject
        OfSimulationListener(Wrapped wrapped) {
            super(wrapped.as(SimulationListener.class));
        }
    }

    static final class OfNextTaskChoice extends ForwardingNextTaskChoice {
        @Inject
        OfNextTaskChoice(Wrapped wrapped) {
            super(wrapped.as(NextTaskChoice.class));
        }

        @Override
        public Timeline timelineFor(RunQueue rq) {
            return new ForwardingTimeline(super.timelineFor(rq)) {};
        }
    }
}
