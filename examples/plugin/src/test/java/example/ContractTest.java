package example;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.nilm.classifiers.contract.DetectorContract;
import org.nilm.classifiers.contract.TrainerContract;

class ContractTest {
    @TestFactory
    Stream<DynamicTest> bothComponentsKeepTheirContracts() {
        return Stream.concat(
                        DetectorContract.checks(new Jump()).stream(), TrainerContract.checks(new Lookup()).stream())
                .map(check -> DynamicTest.dynamicTest(check.name(), check.body()::run));
    }
}
