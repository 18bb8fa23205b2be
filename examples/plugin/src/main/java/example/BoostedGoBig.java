package example;

import org.capsim.api.Capacity;
import org.capsim.api.fair.EnergyCandidate;
import org.capsim.api.fair.FairRules;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.rule.RuleEditor;
import org.capsim.api.rule.Veto;

final class BoostedGoBig implements RuleChange {
    private static final int BIG = Capacity.SCALE / 2;

    @Override
    public void edit(RuleEditor rules) {
        rules.addLast(
                FairRules.ENERGY_VETO,
                new Veto<>("boosted-go-big", "A boosted task wants room to grow.", BoostedGoBig::isCramped));
        rules.drop(FairRules.IDLE_SEARCH, "recent-idle");
    }

    private static boolean isCramped(EnergyCandidate cpu) {
        return cpu.task().clampMin() > 0 && cpu.spareCapacity() < BIG;
    }
}
