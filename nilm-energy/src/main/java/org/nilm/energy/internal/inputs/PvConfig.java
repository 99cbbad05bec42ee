package org.nilm.energy.internal.inputs;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.options.Origin;
import org.nilm.data.targets.HouseSpan;
import org.nilm.energy.internal.solar.Panels;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Workspace;

/** Where a house's PV power comes from. With no keys it is the house's own {@code pv} series, if it has one. */
public record PvConfig(
        @Help("A table of measured PV power") @Nullable SeriesFile measured,
        @Help("A PV system to model") @Nullable Panels panels,

        @Help("A table of global horizontal irradiance in W/m2 for the panels; the house's own series if not given")
        @Nullable
        SeriesFile irradiance,

        @Help("The column of air temperature in the irradiance table") @Nullable
        String temperatureColumn,

        @Help("Model the panels under a clear sky") boolean clearSky,
        Origin origin) {
    public PvConfig {
        Require.that(
                measured == null || panels == null, "panels", "cannot stand beside 'measured'; remove one of them");
        Require.that(irradiance == null || panels != null, "irradiance", "needs 'panels' to turn it into power");
        Require.that(!clearSky || panels != null, "clear-sky", "needs 'panels' to turn it into power");
        Require.that(!clearSky || irradiance == null, "clear-sky", "replaces 'irradiance'; remove one of them");
        Require.that(temperatureColumn == null || irradiance != null, "temperature-column", "needs 'irradiance'");
    }

    public PvConfig() {
        this(null, null, null, null, false, Origin.of("config"));
    }

    /** A house's PV in watts, if it has any. An inverter's own draw at night counts as none. */
    public Optional<ExternalSeries> open(HouseSpan house, StudyTime time, Workspace workspace) {
        Optional<ExternalSeries> feed;
        if (measured != null) {
            SeriesFile.Opened table = measured.open(workspace);
            feed = Optional.of(table.placed(table.feed(true), time));
        } else if (panels != null && irradiance != null) {
            SeriesFile.Opened table = irradiance.open(workspace);
            Optional<ExternalSeries> air =
                    Optional.ofNullable(temperatureColumn).map(name -> table.named(name, false));
            feed = Optional.of(table.placed(modelled(panels, Optional.of(table.feed(false)), air), time));
        } else if (panels != null) {
            Optional<ExternalSeries> light = clearSky ? Optional.empty() : ExternalSeries.context(house, "irradiance");
            if (!clearSky && light.isEmpty()) {
                throw origin.error(
                        house.name()
                                + " has no irradiance to model its panels from. Give 'irradiance' a table, or set clear-sky: true.");
            }
            feed = Optional.of(modelled(panels, light, ExternalSeries.context(house, "temperature")));
        } else {
            feed = ExternalSeries.context(house, "pv");
        }
        return feed.map(pv -> pv.mapped("", watts -> Math.max(0, watts)));
    }

    private static ExternalSeries modelled(
            Panels panels, Optional<ExternalSeries> light, Optional<ExternalSeries> air) {
        return new ExternalSeries(
                Numbers.plain(panels.peakWatts()) + " Wp modelled from "
                        + light.map(ExternalSeries::description).orElse("a clear sky")
                        + (air.isPresent()
                                ? " with measured air temperature"
                                : " with the air at " + Numbers.plain(Panels.MILD_DEGREES) + " °C"),
                Cell.identityOf(panels)
                        + light.map(ExternalSeries::identity).orElse("")
                        + air.map(ExternalSeries::identity).orElse(""),
                grid -> panels.output(
                        grid,
                        light.map(feed -> feed.on(grid)).orElse(null),
                        air.map(feed -> feed.on(grid)).orElse(null)));
    }
}
