package org.nilm.classifiers.events;

import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.DayByDay;
import org.nilm.classifiers.internal.storage.StoredInputs;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Run;

/**
 * Runs an event model a day at a time, which bounds its reach. A model that learnt from further channels has a twin that
 * learnt from total power alone, and the twin takes the days on which those channels are lacking.
 *
 * <p>With reactive power or phases, a second model is trained on total power alone. It takes the days on which more
 * than 5 % of a channel is missing.
 *
 * @param full the model for mains that have all the {@code channels}; the same as {@code plain} if there are none
 */
record ChannelFallback<M extends Model>(List<Channel> channels, M full, M plain) implements Model {
    private static final double MOST_MISSING_SHARE = 0.05;

    static <M extends Model> ChannelFallback<M> train(TrainingSet data, Function<TrainingSet, M> method) {
        List<Channel> channels = usable(data);
        M plain = method.apply(keeping(data, List.of()));
        return new ChannelFallback<>(
                channels, channels.isEmpty() ? plain : method.apply(keeping(data, channels)), plain);
    }

    static <M extends Model> ChannelFallback<M> load(State state, Function<State, M> method) {
        List<Channel> channels = StoredInputs.loadChannels(state);
        M plain = method.apply(state.child("plain"));
        return new ChannelFallback<>(channels, channels.isEmpty() ? plain : method.apply(state.child("full")), plain);
    }

    /** Continues both models' training, or the twin's alone if the data lacks a channel. */
    ChannelFallback<M> tune(TrainingSet data, BiFunction<M, TrainingSet, M> method) {
        M tuned = method.apply(plain, keeping(data, List.of()));
        return channels.isEmpty() || !data.extraChannels().containsAll(channels)
                ? new ChannelFallback<>(List.of(), tuned, tuned)
                : new ChannelFallback<>(channels, method.apply(full, keeping(data, channels)), tuned);
    }

    @Override
    public void save(State state) {
        StoredInputs.saveChannels(state, channels);
        plain.save(state.child("plain"));
        if (!channels.isEmpty()) {
            full.save(state.child("full"));
        }
    }

    @Override
    public List<String> targets() {
        return full.targets();
    }

    @Override
    public Duration reach() {
        return DayByDay.REACH;
    }

    @Override
    public float[][] estimate(Mains mains) {
        return DayByDay.estimate(
                mains,
                targets().size(),
                block -> hasChannels(block)
                        ? full.estimate(block.keeping(channels))
                        : plain.estimate(block.keeping(List.of())));
    }

    @Override
    public List<Table> describe() {
        return full.describe();
    }

    private boolean hasChannels(Mains mains) {
        return channels.stream()
                .allMatch(channel -> !channel.equals(mains.powerChannel())
                        && missing(mains, channel) <= MOST_MISSING_SHARE * mains.size());
    }

    /** The channels that show loads, and that the training data has for most of its time. */
    private static List<Channel> usable(TrainingSet data) {
        return data.extraChannels().stream()
                .filter(channel -> channel.quantity() != Channel.Quantity.VOLTAGE
                        && channel.quantity() != Channel.Quantity.CURRENT)
                .filter(channel -> data.segments().stream()
                                .mapToLong(part -> missing(part.mains(), channel))
                                .sum()
                        <= data.samples() / 2)
                .toList();
    }

    private static long missing(Mains mains, Channel channel) {
        return mains.channel(channel)
                .map(values -> mains.size()
                        - Run.withoutGaps(values).stream()
                                .mapToLong(Run::length)
                                .sum())
                .orElse((long) mains.size());
    }

    private static TrainingSet keeping(TrainingSet data, List<Channel> channels) {
        return data.with(data.segments().stream()
                .map(segment -> new Segment(segment.house(), segment.mains().keeping(channels), segment.truth()))
                .toList());
    }
}
