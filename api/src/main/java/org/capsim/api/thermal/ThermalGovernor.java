package org.capsim.api.thermal;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/** Decides how far the clocks of a thermal zone are slowed. Offer it at {@code ExtensionPoint.THERMAL_GOVERNOR}. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public interface ThermalGovernor {
    /** Takes charge of a zone at the start of a run, and returns what is to be done after each reading of its sensor. */
    Runnable bind(Zone zone);
}
