package org.capsim.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.testkit.Scenario.ms;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.arch.Architecture;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.cpuidle.IdleCpu;
import org.capsim.api.cpuidle.IdleGovernor;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.StepsBuilder;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.api.Test;

/** The kit's checks can fail. */
class KitTest {
    private static final Plugins FLAWED = Plugins.builtIn().with(new CapsimPlugin() {
        @Override
        public String name() {
            return "flawed";
        }

        @Override
        public int apiLevel() {
            return API_LEVEL;
        }

        @Override
        public List<Extension<?>> extensions() {
            return List.of(
                    ExtensionPoint.ARCHITECTURE.offer("deaf", Deaf.class, "Unscaled, and ignores the clock"),
                    ExtensionPoint.GOVERNOR.offer("moody", Moody.class, "Remembers earlier runs"),
                    ExtensionPoint.CPUIDLE.offer("unfinished", Unfinished.class, "Throws"),
                    ExtensionPoint.SCHED_CLASS.offer("one-seat", OneSeat.class, "Loses all tasks but the last"));
        }
    });

    static final class Deaf implements Architecture {
        @Override
        public int cpuCapacity(int cpu) {
            return 1000;
        }

        @Override
        public int frequencyCapacity(int cpu) {
            return 1024;
        }
    }

    static final class Moody implements Governor {
        private static final AtomicInteger RUNS = new AtomicInteger();

        private final boolean fast = RUNS.incrementAndGet() % 2 == 0;

        @Override
        public void limitsChanged(CpuClock clock) {
            clock.set(fast ? clock.limitKhz() : 0);
        }

        @Override
        public boolean followsUtilization() {
            return true;
        }
    }

    static final class Unfinished implements IdleGovernor {
        @Override
        public int select(IdleCpu cpu) {
            throw new UnsupportedOperationException("no state yet");
        }
    }

    static final class OneSeat implements SchedClass {
        private Task seated;

        @Override
        public boolean serves(Policy policy) {
            return policy.equals(Policy.BATCH);
        }

        @Override
        public void enqueue(RunQueue rq, Task task, Arrival arrival) {
            seated = task;
        }

        @Override
        public void dequeue(RunQueue rq, Task task, Departure departure) {
            seated = null;
        }

        @Override
        public Task pick(RunQueue rq) {
            return seated;
        }
    }

    @Test
    void theArchitectureContractCatchesAWrongScaleAndMissingInvariance() {
        ArchitectureContract contract = new ArchitectureContract("deaf") {
            @Override
            protected Plugins plugins() {
                return FLAWED;
            }
        };

        assertThatThrownBy(contract::equalCpusAllHaveFullCapacity).hasMessageContaining("1000");
        assertThatThrownBy(contract::utilizationDoesNotDependOnTheFrequency).hasMessageContaining("follow the clock");
    }

    @Test
    void theGovernorContractCatchesStaticStateAndAFalseClaim() {
        GovernorContract contract = new GovernorContract("moody") {
            @Override
            protected Plugins plugins() {
                return FLAWED;
            }
        };

        assertThatThrownBy(contract::theSameSeedGivesTheSameRun).hasMessageContaining("static fields");
        assertThatThrownBy(contract::aGovernorThatLetsEasRunFollowsUtilization).hasMessageContaining("nearly idle");
    }

    @Test
    void theDecisionContractCallsAnIdleGovernor() {
        DecisionContract contract = new DecisionContract(ExtensionPoint.CPUIDLE, "unfinished") {
            @Override
            protected Plugins plugins() {
                return FLAWED;
            }
        };

        assertThatThrownBy(contract::tasksStayWithinTheirAffinity).hasMessageContaining("no state yet");
    }

    @Test
    void theClassContractCatchesLostTasks() {
        SchedClassContract contract = new SchedClassContract("one-seat") {
            @Override
            protected Plugins plugins() {
                return FLAWED;
            }

            @Override
            protected void join(StepsBuilder<?> task) {
                task.policy(Policy.BATCH);
            }
        };

        assertThatThrownBy(contract::tasksThatShareACpuAllGetTheirWorkDone).hasMessageContaining("the loops that");
    }

    @Test
    void eachAssertionOnATaskSaysWhatWasSeen() {
        TaskOutcome slow = Scenario.on(Simulation.on(Boards.SYMMETRIC))
                .task("slow", task -> task.cpus(1).run(ms(20)).every(ms(10)))
                .runFor(ms(110))
                .after(ms(10))
                .task("slow");

        slow.ranOnlyOn(1).hadCpuShare(1, 0.01).ranInClass("cfs").finishedLoops(5);
        assertThatThrownBy(() -> slow.ranOnlyOn(0, 2)).hasMessageContaining("but ran on [1]");
        assertThatThrownBy(() -> slow.hadCpuShare(0.5, 0.1)).hasMessageContaining("share of a CPU");
        assertThatThrownBy(() -> slow.ranInClass("rt")).hasMessageContaining("<cfs>");
        assertThatThrownBy(() -> slow.finishedLoops(6)).hasMessageContaining("<5>");
        assertThatThrownBy(() -> slow.wasDecidedBy("whim")).hasMessageContaining("'whim' is not among");
        assertThatThrownBy(slow::wasNeverLate).hasMessageContaining("late in 5 of 5");
    }

    @Test
    void aWarmUpLeavesOutEarlierFrequencies() {
        Settings capped = Settings.DEFAULT
                .withGovernor("performance")
                .withCap(new FrequencyCap(ms(50), 0, 500_000, FrequencyCap.Source.CPUFREQ));

        Outcome outcome = Scenario.on(Simulation.on(Boards.SINGLE).settings(capped))
                .task("hog", task -> task.run(ms(10)))
                .runFor(ms(100));

        assertThat(outcome.frequenciesOf(0)).containsExactly(500_000, 1_000_000);
        assertThat(outcome.after(ms(60)).frequenciesOf(0)).containsExactly(500_000);
    }
}
