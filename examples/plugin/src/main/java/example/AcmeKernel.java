package example;

import org.capsim.api.kernel.KernelChoices;
import org.capsim.api.kernel.KernelVariant;

final class AcmeKernel implements KernelVariant {
    @Override
    public void describe(KernelChoices kernel) {
        kernel.basedOn("6.1")
                .set("hz", "300")
                .set("pelt_halflife_ms", "16")
                .set("eas_follows_sync", "1")
                .use("rules", "boosted-go-big");
    }
}
