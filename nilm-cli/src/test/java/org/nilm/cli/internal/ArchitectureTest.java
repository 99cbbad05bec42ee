package org.nilm.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/") && !location.contains("/test/"))
            .importPackages("org.nilm");

    @Test
    void modulesUseOnlyThoseBelowThem() {
        List<String> modules = List.of("data", "events", "features", "classifiers", "eval", "energy", "cli");
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module : modules) {
            layers = layers.layer(module).definedBy("org.nilm." + module + "..");
        }
        layers = layers.whereLayer("data").mayNotAccessAnyLayer();
        for (int i = 1; i < modules.size(); i++) {
            layers = layers.whereLayer(modules.get(i))
                    .mayOnlyAccessLayers(modules.subList(0, i).toArray(String[]::new));
        }
        layers.check(CLASSES);
    }

    @Test
    void nothingIsStoredByJavaSerialisation() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.Object(In|Out)putStream")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.nilm.cli..")
                .and()
                .doNotHaveSimpleName("Failures")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
    }

    @Test
    void randomnessComesFromASeed() {
        noClasses()
                .should()
                .callMethod(Math.class, "random")
                .orShould()
                .callConstructor(Random.class)
                .orShould()
                .callConstructor(SplittableRandom.class)
                .orShould()
                .dependOnClassesThat()
                .haveSimpleName("ThreadLocalRandom")
                .check(CLASSES);
    }
}
