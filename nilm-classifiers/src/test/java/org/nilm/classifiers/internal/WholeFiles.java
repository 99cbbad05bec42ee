package org.nilm.classifiers.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.nilm.classifiers.Training;
import org.nilm.data.DataSet;
import org.nilm.data.HouseInfo;
import org.nilm.data.TrainingSet;
import org.nilm.data.targets.ChannelUse;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;

/** Training sets for tests. */
public final class WholeFiles {
    private WholeFiles() {}

    /** Every circuit of some files, a house each, at the first one's period. */
    public static TrainingSet load(Path... files) {
        List<HouseSpan> houses = Arrays.stream(files)
                .map(file -> HouseSpan.whole(DataSet.open(file).house(null)))
                .toList();
        List<HouseInfo> infos = houses.stream().map(HouseSpan::info).toList();
        return Training.on(houses)
                .withTargets(TargetSpec.of(infos.get(0).circuitNames()))
                .withPeriod(infos.get(0).period())
                .withChannels(ChannelUse.ALL)
                .load();
    }
}
