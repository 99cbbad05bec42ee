package org.nilm.data.targets;

import java.util.List;
import org.nilm.data.Channel;
import org.nilm.data.HouseInfo;

/** Which mains channels a model may use beside total power. */
public enum ChannelUse {
    /** Active and reactive power, in total and per phase. */
    ALL,
    /** Total active and reactive power. Which phase a load is on says nothing about another house. */
    TOTALS,
    /** Total power alone. */
    POWER;

    /** The choice where the user makes none: phases count only if training and use stay in one house. */
    public static ChannelUse usual(boolean oneHouse) {
        return oneHouse ? ALL : TOTALS;
    }

    /** The channels to use among those that all the houses have. */
    public List<Channel> commonTo(List<HouseInfo> houses) {
        return houses.get(0).channels().stream()
                .filter(this::admits)
                .filter(channel ->
                        houses.stream().allMatch(house -> house.channels().contains(channel)))
                .toList();
    }

    private boolean admits(Channel channel) {
        return switch (this) {
            case ALL ->
                channel.quantity() == Channel.Quantity.REACTIVE
                        || (channel.quantity() == Channel.Quantity.ACTIVE && channel.phase() != Channel.Phase.TOTAL);
            case TOTALS -> channel.equals(Channel.REACTIVE);
            case POWER -> false;
        };
    }
}
