package org.nilm.energy.internal.selfconsumption;

import java.util.Map;
import java.util.TreeMap;
import org.nilm.data.targets.TargetSpec;
import org.nilm.energy.internal.activations.ActivationRule;
import org.nilm.energy.internal.inputs.HouseWithPv;
import org.nilm.eval.support.run.Workspace;

/** A house of the study, with the activation rules that hold in it. */
record Member(HouseWithPv premises, Map<String, ActivationRule> rules) {
    ActivationRule rule(TargetSpec appliance) {
        return rules.getOrDefault(appliance.name(), new ActivationRule());
    }

    String identity(Workspace workspace) {
        return premises.identity(workspace) + new TreeMap<>(rules);
    }
}
