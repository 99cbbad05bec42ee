package org.nilm.energy.internal.health;

import java.util.List;
import java.util.Map;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Selection;
import org.nilm.data.Series;

/** A house's total power, with the watts that an injected fault adds or takes away. Other channels would not follow. */
record AlteredHouse(HouseSource healthy, Series change) implements HouseSource {
    @Override
    public HouseInfo info() {
        HouseInfo info = healthy.info();
        Channel power = info.channels().contains(Channel.ACTIVE) ? Channel.ACTIVE : Channel.APPARENT;
        return new HouseInfo(
                info.name(),
                info.span(),
                info.period(),
                info.zone(),
                List.of(power),
                List.of(),
                List.of(),
                info.files(),
                info.simulated(),
                info.notes());
    }

    @Override
    public House read(Grid grid, Selection selection) {
        House house = healthy.read(grid, Selection.POWER);
        Mains mains = house.mains();
        float[] power = mains.power().clone();
        for (int i = 0; i < power.length; i++) {
            long at = change.grid().indexOf(grid.timeAt(i));
            if (at >= 0 && at < change.grid().size() && Math.abs(change.values()[(int) at]) > 0) {
                power[i] += change.values()[(int) at];
                power[i] = mains.net() ? power[i] : Math.max(0, power[i]);
            }
        }
        return new House(
                house.name(), new Mains(grid, Map.of(mains.powerChannel(), power), mains.net()), Map.of(), Map.of());
    }
}
