using static Redacted.Fody.Metadata.CompilerNames;

namespace Redacted.Fody.Diagnostics;

/// <summary>Every build message. Ids are never reused, and docs/diagnostics.md explains each.</summary>
static class Catalog
{
    public static Diagnostic BadConfiguration(string fault) =>
        new("RED001", true, $"In the Fody configuration, {fault}.");

    public static Diagnostic BadMark(TypeDefinition type, string? member, string fault) =>
        Error("RED002", type, member, $"The mark on {Spell(type, member)} is not valid: {fault}.");

    public static Diagnostic MarkHidesNothing(MethodDefinition method, string parameter) =>
        new(
            "RED003",
            false,
            $"[Redacted] on the parameter '{parameter}' of {Spell(method.DeclaringType, method.Name)} hides nothing, because no member takes its value from there. Mark the property or field that holds the value.",
            SourceLocator.Of(method)
        );

    public static Diagnostic IndexerMarkHidesNothing(TypeDefinition type, string member) =>
        new(
            "RED003",
            false,
            $"[Redacted] on an indexer of {Spell(type)} hides nothing. Mark the field that holds the values.",
            SourceLocator.Of(type, member)
        );

    public static Diagnostic ConstantMarkHidesNothing(TypeDefinition type, string member) =>
        new(
            "RED003",
            false,
            $"[Redacted] on the constant {Spell(type, member)} hides nothing, because the compiler copies its value to each use. Make it static readonly.",
            SourceLocator.Of(type, member)
        );

    public static Diagnostic UnknownCompilerOutput(MethodDefinition method) =>
        new(
            "RED004",
            true,
            $"{Spell(method.DeclaringType, method.Name)} is not code that this version of Redacted recognises, so it could print a hidden member. Update Redacted.Fody, list <Redacted/> before other weavers, or write the method by hand.",
            SourceLocator.Of(method)
        );

    public static Diagnostic BasePrints(TypeDefinition type, string member, MethodDefinition printer) =>
        Error(
            "RED005",
            type,
            member,
            $"{Spell(type, member)} is hidden, but the inherited {Spell(printer.DeclaringType, printer.Name)} would print it. "
                + (
                    printer.DeclaringType.Namespace.Split('.')[0] is "System" or "Microsoft"
                        ? "Override"
                        : $"Mark the member in {Spell(printer.DeclaringType)} and weave that project, or override"
                )
                + $" {printer.Name} in {Spell(type)} without calling the base."
        );

    public static Diagnostic UsedInPrinting(MethodDefinition method, string member, Instruction? at) =>
        new(
            "RED006",
            true,
            $"{Spell(method.DeclaringType, method.Name)} uses the hidden {member} in a way that cannot be masked, and could print it. Put the member straight into the text. If the use is safe, put [Unredacted] on the method, or add <Except Type=\"{Spell(method.DeclaringType).Replace("<", "&lt;")}\" Name=\"{method.Name}\"/> to FodyWeavers.xml.",
            SourceLocator.Of(method, at)
        );

    public static Diagnostic OptOutOverMark(TypeDefinition type, string? member, string optOut, string mark) =>
        Error(
            "RED007",
            type,
            member,
            $"{Spell(type, member)} has both {optOut} and an explicit mark, {mark}. An opt-out never overrides a mark: remove one of them."
        );

    public static Diagnostic NoSuchMember(TypeDefinition type, string? name) =>
        Error(
            "RED008",
            type,
            null,
            $"[RedactedMember(\"{name}\")] on {Spell(type)} matches no property or field, so the member it means would print. Correct the name."
        );

    public static Diagnostic RuleMatchesNothing(string rule) =>
        new(
            "RED009",
            false,
            $"The rule {rule} matches nothing in this assembly. If that is a typo, a secret is printing. Correct or remove the rule."
        );

    public static Diagnostic CommonName(TypeDefinition type, string member) =>
        new(
            "RED010",
            false,
            $"{Spell(type, member)} has the name of a secret, and is not hidden. Mark it [Redacted], or [Unredacted] if it is safe.",
            SourceLocator.Of(type, member)
        );

    public static Diagnostic LoggedDirectly(string member, MethodDefinition method, Instruction call) =>
        new(
            "RED011",
            false,
            $"The value of the hidden {member} goes straight to {SinkName((MethodReference)call.Operand)}, where nothing masks it. Pass the whole object, or put [Unredacted] on the method if this is meant.",
            SourceLocator.Of(method, call)
        );

    public static Diagnostic NotWoven(string assembly, string subject, string fix, bool allowed) =>
        new(
            "RED012",
            !allowed,
            $"{assembly} must hide {subject}, but Redacted did not weave it, so secrets would print. {fix}"
        );

    public static Diagnostic PrivatePackage(string package) =>
        new(
            "RED013",
            true,
            $"PrivateAssets on {package} keeps Redacted.Attributes from the projects that use this library, which would fail at run time and lose the build check. Remove PrivateAssets, or add <PackageReference Include=\"Redacted.Attributes\" /> without it."
        );

    public static Diagnostic MissingReference(string name, string fix) =>
        new(
            "RED014",
            true,
            $"Redacted needs {name} to hide this assembly's members, and it is not among the references. {fix}"
        );

    public static Diagnostic NewerPlan(string assembly, string format) =>
        new(
            "RED015",
            true,
            $"{assembly} records its hidden members in format {format}, which this version of Redacted cannot read. Update the Redacted packages."
        );

    public static Diagnostic ReportNotWritten(string path, string cause) =>
        new("RED016", true, $"The report '{path}' cannot be written: {cause} Correct Report in FodyWeavers.xml.");

    static string SinkName(MethodReference sink) =>
        sink.Name == "Invoke" ? "a LoggerMessage delegate" : Spell(sink.DeclaringType, sink.Name);

    static Diagnostic Error(string id, TypeDefinition type, string? member, string message) =>
        new(id, true, message, SourceLocator.Of(type, member));
}
