package usersauth.tools.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.account.Change;
import usersauth.internal.Step;
import usersauth.lambda.Wiring;
import usersauth.legal.Catalogue;
import usersauth.legal.LegalDocument;
import usersauth.support.Json;
import usersauth.tools.support.Stop;

@Command(name = "legal", description = "Publish, retire and list legal documents.")
final class LegalCommand {

    @Command(name = "publish", description = "Publish one version in one locale. Everyone must accept a new version.")
    void publish(
            @Mixin Target target,
            @Option(names = "--type", paramLabel = "TYPE", required = true, description = "Such as terms_of_use.")
                    String type,
            @Option(
                            names = "--version",
                            paramLabel = "VERSION",
                            required = true,
                            description = "Such as 2, 1.10 or 2026-03.")
                    String version,
            @Option(names = "--locale", paramLabel = "LOCALE", required = true, description = "Such as he.")
                    String locale,
            @Option(
                            names = "--url",
                            paramLabel = "URL",
                            required = true,
                            description = "Where the text is: http or https.")
                    String url) {
        try (Wiring wiring = target.wiring()) {
            LegalDocument document =
                    LegalDocument.of(type, version, locale, url, wiring.clock().instant());
            List<LegalDocument> all = new ArrayList<>(wiring.store().legalDocuments());
            LegalDocument same = all.stream()
                    .filter(other -> other.id().equals(document.id()))
                    .findFirst()
                    .orElse(null);
            if (same != null && !same.url().equals(url)) {
                throw new Stop(
                        "that version is published with another URL, and people may have accepted it; publish a new version");
            }
            if (same == null) {
                all.add(document);
                if (!new Catalogue(all).isCurrent(document)) {
                    throw new Stop("a higher version of " + type
                            + " is published, or this one is retired, so nobody would see it");
                }
                wiring.store().commit(new Change(document.publishedAt()).put(document));
            }
            print(requireNonNullElse(same, document), new Catalogue(all));
        }
    }

    @Command(name = "retire", description = "Ask nobody for a document again, until a higher version is published.")
    void retire(
            @Mixin Target target,
            @Option(names = "--type", paramLabel = "TYPE", required = true, description = "Such as terms_of_use.")
                    String type) {
        try (Wiring wiring = target.wiring()) {
            Step.once(() -> {
                Catalogue catalogue = wiring.catalogue().fresh();
                Change change = new Change(wiring.clock().instant());
                versionsOf(type, catalogue).stream()
                        .filter(catalogue::isCurrent)
                        .forEach(document -> change.put(document.retired(change.now())));
                if (!change.actions().isEmpty()) {
                    wiring.store().commit(change);
                }
            });
            Catalogue catalogue = wiring.catalogue().fresh();
            versionsOf(type, catalogue).forEach(document -> print(document, catalogue));
        }
    }

    @Command(name = "list", description = "Print every version, one JSON object a line.")
    void list(@Mixin Target target) {
        try (Wiring wiring = target.wiring()) {
            Catalogue catalogue = wiring.catalogue().fresh();
            catalogue.all().stream()
                    .sorted(Comparator.comparing(LegalDocument::type)
                            .thenComparing(LegalDocument::version, LegalDocument.VERSION_ORDER))
                    .forEach(document -> print(document, catalogue));
        }
    }

    private static List<LegalDocument> versionsOf(String type, Catalogue catalogue) {
        List<LegalDocument> versions = catalogue.all().stream()
                .filter(document -> document.type().equals(type))
                .toList();
        if (versions.isEmpty()) {
            throw new Stop("no document has the type " + type + "; `legal list` shows them");
        }
        return versions;
    }

    private static void print(LegalDocument document, Catalogue catalogue) {
        System.out.println(Json.write(Json.object(
                "id", document.id(),
                "type", document.type(),
                "version", document.version(),
                "locale", document.locale(),
                "url", document.url(),
                "publishedAt", document.publishedAt(),
                "retiredAt", document.retiredAt(),
                "current", catalogue.isCurrent(document))));
    }
}
