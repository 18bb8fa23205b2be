package org.capsim.kernel.internal.core;

import org.capsim.api.plugin.PluginException;
import org.capsim.kernel.internal.time.SimTime;

/** Words the error for a plugin whose answer breaks a contract. */
final class ContractViolation {
    private ContractViolation() {}

    static PluginException of(String plugin, String call, SimTime time, String fault) {
        return new PluginException(plugin + " broke its contract in " + call + "() " + time.inWords() + ": " + fault);
    }
}
