package example;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;
import org.nilm.data.options.Components;

/** Trains on the first half of a house's data, and prints each circuit's measured and estimated energy in the second. */
public final class EnergyByCircuit {
    private EnergyByCircuit() {}

    /** Takes the path of the data and, if it holds several houses, the name of one. */
    public static void main(String[] args) {
        HouseSource source = DataSet.open(Path.of(args[0])).house(args.length > 1 ? args[1] : null);
        HouseInfo info = source.info();
        Instant middle = info.span().from().plus(info.span().length().dividedBy(2));
        Duration period = Duration.ofMinutes(1);
        List<String> circuits = info.circuitNames();

        Trainer trainer = Components.with(Components.named(Trainer.class, "event-forest"), "detector", "glr");
        TimeRange firstHalf = new TimeRange(info.span().from(), middle);
        TrainedModel model =
                TrainedModel.train(trainer, List.of(source), firstHalf, circuits, period, 1, Progress.SILENT);

        Grid grid = info.grid(new TimeRange(middle, info.span().to()), period);
        House house = source.read(grid, Selection.of(model.channels(), circuits));
        float[][] estimates = model.estimate(house.mains());
        System.out.println(info.name() + (info.simulated() ? " (simulated)" : ""));
        for (int i = 0; i < circuits.size(); i++) {
            System.out.printf(
                    Locale.ROOT,
                    "%-30s measured %7.0f Wh, estimated %7.0f Wh%n",
                    circuits.get(i),
                    house.circuits().get(circuits.get(i)).wattHours(),
                    new Series(grid, estimates[i]).wattHours());
        }
    }
}
