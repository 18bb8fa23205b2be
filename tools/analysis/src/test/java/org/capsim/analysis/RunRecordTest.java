package org.capsim.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.analysis.Examples.changes;
import static org.capsim.analysis.Examples.periodic;

import java.time.Duration;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.junit.jupiter.api.Test;

class RunRecordTest {
    private final Experiment base = Examples.of(periodic("ui", 100, ""));

    @Test
    void limitsOnFrequencyAreWrittenAsTheChangesThatSetThem() {
        String limits = "cpu2.max-freq=1500000, cpu0.min-freq=600000, cpu2.min-freq=1200000";

        assertThat(RunRecord.of(base.with(changes(limits))).text())
                .endsWith("governor=schedutil, " + limits + " and the built-in plugins.");
    }

    @Test
    void aFloorThatStartsLaterSaysWhen() {
        assertThat(textWithFloors(2)).contains("cpu0.min-freq=600000, cpu0.min-freq=600000@0.001s and");
    }

    @Test
    void manyFloorsAreOnlyCounted() {
        assertThat(textWithFloors(100)).contains("governor=schedutil, 100 floors on frequency and");
    }

    private String textWithFloors(int count) {
        Settings settings = Settings.DEFAULT;
        for (int millis = 0; millis < count; millis++) {
            settings = settings.withFloor(new FrequencyFloor(Duration.ofMillis(millis), 0, 600_000));
        }
        return RunRecord.of(base.withSettings(settings)).text();
    }
}
