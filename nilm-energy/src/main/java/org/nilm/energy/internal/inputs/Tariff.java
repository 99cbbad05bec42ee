package org.nilm.energy.internal.inputs;

import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.options.Inline;
import org.nilm.eval.support.run.Workspace;

/** What electricity costs, by the kWh. */
public record Tariff(
        @Help("The price outside any time-of-use band") double price,

        @Help("Hours with a price of their own; the first that fits counts")
        List<Band> timeOfUse,

        @Help("A table of prices, in place of those two") @Nullable
        SeriesFile dayAhead,

        @Help("What is paid for a kWh that is exported") double feedIn,
        @Help("The name of the money in reports") String currency) {
    public Tariff {
        Require.atLeast("feed-in", feedIn, 0);
        Require.that(
                dayAhead == null || timeOfUse.isEmpty(), "day-ahead", "replaces 'time-of-use'; remove one of them");
    }

    public Tariff() {
        this(0.2, List.of(), null, 0.05, "EUR");
    }

    /** Hours with a price of their own. */
    public record Band(
            @Inline Hours hours,
            @Help("The price in these hours") double price,

            @Help("Whether they hold only from Monday to Friday") @Nullable
            Boolean weekdaysOnly) {
        boolean holdsAt(ZonedDateTime time) {
            boolean weekend = time.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
            return hours.contains(time.toLocalTime()) && !(weekend && Objects.requireNonNullElse(weekdaysOnly, false));
        }
    }

    /** The price of a kWh bought. */
    public ExternalSeries prices(Workspace workspace, StudyTime time) {
        if (dayAhead != null) {
            return dayAhead.numbers(workspace, time);
        }
        String description = Stream.concat(
                        timeOfUse.stream()
                                .map(band -> Numbers.plain(band.price()) + " from "
                                        + band.hours().from() + " to "
                                        + band.hours().to()
                                        + (Objects.requireNonNullElse(band.weekdaysOnly(), false)
                                                ? " on weekdays"
                                                : "")),
                        Stream.of((timeOfUse.isEmpty() ? "" : "otherwise ") + Numbers.plain(price)))
                .collect(Collectors.joining(", "));
        return new ExternalSeries(description, description + time.zone(), grid -> {
            float[] prices = new float[grid.size()];
            // A long step can straddle the edge of a band, so each of its minutes counts.
            int minutes = (int) Math.max(1, grid.period().toMinutes());
            for (int i = 0; i < prices.length; i++) {
                ZonedDateTime start = grid.timeAt(i).atZone(time.zone());
                prices[i] = (float) (IntStream.range(0, minutes)
                                .mapToDouble(minute -> priceAt(start.plusMinutes(minute)))
                                .sum()
                        / minutes);
            }
            return prices;
        });
    }

    private double priceAt(ZonedDateTime time) {
        return timeOfUse.stream()
                .filter(band -> band.holdsAt(time))
                .mapToDouble(Band::price)
                .findFirst()
                .orElse(price);
    }

    /** A sentence for the report. */
    public String describe(String prices) {
        return "Prices in " + currency + "/kWh: " + prices + "; " + Numbers.plain(feedIn) + " for exports.";
    }
}
