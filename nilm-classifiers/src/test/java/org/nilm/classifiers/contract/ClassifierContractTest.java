package org.nilm.classifiers.contract;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.nilm.classifiers.Classifier;
import org.nilm.data.options.Components;

class ClassifierContractTest {
    @TestFactory
    Stream<DynamicTest> everyRegisteredClassifierKeepsTheContract() {
        return Components.all(Classifier.class).stream()
                .filter(classifier ->
                        System.getProperty("nilm.only", classifier.name()).equals(classifier.name()))
                .flatMap(classifier -> ClassifierContract.checks(classifier).stream()
                        .map(check ->
                                DynamicTest.dynamicTest(classifier.name() + ": " + check.name(), check.body()::run)));
    }
}
