package example;

import static org.capsim.testkit.Scenario.ms;

import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.workload.StepsBuilder;
import org.capsim.testkit.ArchitectureContract;
import org.capsim.testkit.Boards;
import org.capsim.testkit.DecisionContract;
import org.capsim.testkit.Scenario;
import org.capsim.testkit.SchedClassContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class ExampleTest {
    @Nested
    class BigFirstTest extends DecisionContract {
        BigFirstTest() {
            super(ExtensionPoint.WAKE_PLACEMENT, "big-first");
        }

        @Test
        void aBusyTaskRunsOnABigCpuThoughItFitsALittleOne() {
            Scenario.on(simulation(Boards.BIG_LITTLE))
                    .task("ui", task -> task.run(ms(3)).every(ms(16)))
                    .runFor(ms(2000))
                    .after(ms(500))
                    .task("ui")
                    .ranOnlyOn(2, 3)
                    .wasDecidedBy("big-first");
        }
    }

    @Nested
    class LastWindowTest extends DecisionContract {
        LastWindowTest() {
            super(ExtensionPoint.LOAD_SIGNAL, "last-window");
        }
    }

    @Nested
    class LotteryTest extends SchedClassContract {
        LotteryTest() {
            super("lottery");
        }

        @Override
        protected void join(StepsBuilder<?> task) {
            task.policy(Lottery.POLICY);
        }
    }

    @Nested
    class FlatTest extends ArchitectureContract {
        FlatTest() {
            super("flat");
        }
    }
}
