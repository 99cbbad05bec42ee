package example;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.nilm.classifiers.contract.DetectorContract;
import org.nilm.classifiers.contract.FormatContract;
import org.nilm.classifiers.contract.TrainerContract;
import org.nilm.eval.contract.MetricContract;

class ContractTest {
    @TestFactory
    Stream<DynamicTest> everyComponentKeepsItsContract() {
        return Stream.of(
                        DetectorContract.checks(new Jump()),
                        TrainerContract.checks(new Lookup()),
                        MetricContract.checks(new PeakError()),
                        FormatContract.checks(new MeterLog(), Path.of("kitchen.meterlog")))
                .flatMap(List::stream)
                .map(check -> DynamicTest.dynamicTest(check.name(), check.body()::run));
    }
}
