using static Redacted.Analysis.Metadata.CompilerNames;

namespace Redacted.Analysis.Diagnostics;

/// <summary>Every build message. Ids are never reused, and docs/diagnostics.md explains each.</summary>
static class Catalog
{
    public const string BadConfigurationId = "RED001";
    public const string RuleMatchesNothingId = "RED009";
    public const string NotWovenId = "RED012";

    public static Diagnostic BadConfiguration(string fault) =>
        new(BadConfigurationId, true, $"In the Fody configuration, {fault}.");

    public static Diagnostic BadMark(TypeDefinition type, string? member, string fault) =>
        Error("RED002", type, member, $"The mark on {Spell(type, member)} is not valid: {fault}.");

    public static Diagnostic MarkHidesNothing(MethodDefinition method, string parameter) =>
        new(
            "RED003",
            false,
            $"[Redacted] on the parameter '{parameter}' of {Spell(method)} hides "
                + "nothing, because no member takes its value from there. Mark the property or field that holds "
                + "the value.",
            SourceLocator.Of(method)
        );

    public static Diagnostic MarkMasksNothing(MethodDefinition method, string parameter) =>
        new(
            "RED003",
            false,
            $"[Redacted] on the parameter '{parameter}' of {Spell(method)} hides nothing, because LogCalls is Warn. Set LogCalls=\"Mask\", or leave the parameter out.",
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
            $"[Redacted] on the constant {Spell(type, member)} hides nothing, because the compiler copies its "
                + "value to each use. Make it static readonly.",
            SourceLocator.Of(type, member)
        );

    public static Diagnostic UnknownCompilerOutput(MethodDefinition method) =>
        new(
            "RED004",
            true,
            $"{Spell(method)} is not code that this version of Redacted "
                + "recognises, so it could print a hidden member. Update Redacted.Fody, list <Redacted/> before "
                + "other weavers, or write the method by hand.",
            SourceLocator.Of(method)
        );

    public static Diagnostic BasePrints(TypeDefinition type, string member, MethodDefinition printer, string chain)
    {
        var markThere = $"Mark the member in {Spell(printer.DeclaringType)} and weave that project, or override";
        var fix = Metadata.Universe.IsFramework(printer.DeclaringType) ? "Override" : markThere;
        var error = Error(
            "RED005",
            type,
            member,
            $"{Spell(type, member)} is hidden, but the inherited {Spell(printer.DeclaringType, printer.Name)} would "
                + $"print it: {chain}. {fix} {printer.Name} in {Spell(type)} without calling the base."
        );
        return error with { Subject = type };
    }

    public static Diagnostic UsedInPrinting(
        MethodDefinition method,
        string member,
        string chain,
        bool showsEnd,
        Instruction? at
    ) =>
        new(
            "RED006",
            true,
            $"{Spell(method)} uses the hidden {member} in a way that cannot be masked, "
                + $"and could print it: {chain}. Put the member straight into the text. "
                + (showsEnd ? "To show its ends, give its mark ShowFirst or ShowLast. " : "")
                + "If the use is safe, put [Unredacted] on the method, or add "
                + $"<Except Type=\"{Spell(method.DeclaringType).Replace("<", "&lt;")}\" Name=\"{method.Name}\"/> "
                + "to FodyWeavers.xml.",
            SourceLocator.Of(method, at)
        );

    public static Diagnostic OptOutOverMark(TypeDefinition type, string? member, string optOut, string mark) =>
        Error(
            "RED007",
            type,
            member,
            $"{Spell(type, member)} has both {optOut} and an explicit mark, {mark}. An opt-out never "
                + "overrides a mark: remove one of them."
        );

    public static Diagnostic NoSuchMember(TypeDefinition type, string? name) =>
        Error(
            "RED008",
            type,
            null,
            $"[RedactedMember(\"{name}\")] on {Spell(type)} matches no property or field, so the member it "
                + "means would print. Correct the name."
        );

    public static Diagnostic RuleMatchesNothing(string rule) =>
        new(
            RuleMatchesNothingId,
            false,
            $"The rule {rule} matches nothing in this assembly. If that is a typo, a secret is printing. "
                + "Correct or remove the rule."
        );

    public static Diagnostic CommonName(TypeDefinition type, string member) =>
        new(
            "RED010",
            false,
            $"{Spell(type, member)} has the name of a secret, and is not hidden. Mark it [Redacted], or "
                + "[Unredacted] if it is safe.",
            SourceLocator.Of(type, member)
        );

    public static Diagnostic LoggedDirectly(LoggedSecret secret) => Logged(secret, "Pass the whole object");

    public static Diagnostic PutIntoException(LoggedSecret secret) =>
        Logged(secret, "An exception's message ends up in logs and error pages. Leave the value out of it");

    public static Diagnostic LoggedGuess(LoggedSecret secret) =>
        Logged(secret, "Only its name says that it is a secret. To mask it, mark it or set CommonNames=\"Hide\"");

    public static Diagnostic LoggedByOtherProject(LoggedSecret secret, MethodDefinition helper) =>
        Logged(
            secret,
            $"{Spell(helper)} logs it in the project {helper.Module.Assembly.Name.Name}, and cannot be given a mask "
                + "in its place from here. Put [Redacted] on the parameter that takes it there"
        );

    public static Diagnostic LoggedByEarlierProject(LoggedSecret secret, MethodDefinition logger) =>
        Logged(
            secret,
            $"{Spell(logger)} logs it in the project {logger.Module.Assembly.Name.Name}, whose build cannot know of it. There, put "
                + "[Redacted] on the member or parameter that it comes from, or [return: Redacted] on the method that gives it"
        );

    public static Diagnostic LoggedWhereNoCopyFits(LoggedSecret secret) =>
        Logged(
            secret,
            "The method reads the object's members, and the object has code of its own, so it cannot be copied with masks. Make the parameter an object"
        );

    // JSON on the console is often what the program is there to write.
    public static Diagnostic WrittenSerialized(LoggedSecret secret) =>
        Logged(secret, "Serialize it with options on which Redact() was called") with
        {
            IsForWovenCodeOnly = true,
        };

    public static Diagnostic LoggedWhereNoMaskFits(LoggedSecret secret) =>
        Logged(
            secret,
            "No mask fits there. Pass it as a string argument of its own, or in the object that it belongs to"
        );

    public static Diagnostic QuotedByException(LoggedSecret secret) =>
        Logged(secret, "The parser's exception quotes it. Use TryParse");

    public static Diagnostic LoggedByName(LoggedSecret secret) =>
        Logged(secret, "Leave that parameter out, set LogCalls=\"Mask\"");

    public static Diagnostic LoggedByHelper(LoggedSecret secret, MethodReference helper) =>
        Logged(
            secret,
            $"{SourceName(helper.Name)} cannot be masked for this caller alone. If it only logs, add a <LogMethod> "
                + "rule for it. Otherwise put [Redacted] on its parameter, or pass it the whole object"
        );

    public static Diagnostic LoggedWithoutWeaver(LoggedSecret secret, string fix) => Logged(secret, fix.TrimEnd('.'));

    public static Diagnostic NotWoven(string assembly, string subject, string fix, bool allowed) =>
        new(
            NotWovenId,
            !allowed,
            $"{assembly} must hide {subject}, but Redacted did not weave it, so secrets would print. {fix}"
        );

    public static Diagnostic PrivatePackage(string package) =>
        new(
            "RED013",
            true,
            $"PrivateAssets on {package} keeps Redacted.Attributes from the projects that use this library, "
                + "which would fail at run time and lose the build check. Remove PrivateAssets, or add "
                + "<PackageReference Include=\"Redacted.Attributes\" /> without it."
        );

    public static Diagnostic GlobalPackageIsPacked(string version) =>
        new(
            "RED013",
            true,
            "A GlobalPackageReference keeps Redacted.Attributes from the projects that use this package, which would "
                + "fail at run time and lose the build check. Add <PackageReference Include=\"Redacted.Attributes\" /> "
                + $"to this project, and <PackageVersion Include=\"Redacted.Attributes\" Version=\"{version}\" /> to "
                + "Directory.Packages.props."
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
            $"{assembly} records its hidden members in format {format}, which this version of Redacted cannot "
                + "read. Update the Redacted packages."
        );

    public static Diagnostic ReportNotWritten(string path, string cause) =>
        new("RED016", true, $"The report '{path}' cannot be written: {cause} Correct Report in FodyWeavers.xml.");

    public static Diagnostic RulesOnlyBesideSolution(string path) =>
        new(
            "RED018",
            false,
            $"'{path}' is not in a folder above this project, so a build without the solution would lose its rules. "
                + "Move it to such a folder, or name it in the ProjectWeaverXml property."
        );

    public static Diagnostic NoLockedReport() =>
        new(
            "RED019",
            true,
            "RedactedLockedMode needs a committed report, and no <Redacted Report=\"...\"> names one. If this build "
                + "has lost its FodyWeavers.xml, copy that in. Otherwise set Report there, build without locked mode, "
                + "and commit the report."
        );

    public static Diagnostic BadLockedReport(string path, string fault) =>
        new(
            "RED019",
            true,
            $"RedactedLockedMode needs the committed report '{path}', which {fault}. Copy it into this build, or "
                + "rebuild without locked mode and commit the report."
        );

    public static Diagnostic LockedMaskLost(string member, bool isStillHidden) =>
        new(
            "RED020",
            true,
            $"The committed report hides {member}, but this build "
                + (isStillHidden ? "hides less of it. " : "does not. ")
                + "See that the build has its FodyWeavers.xml. If the change is meant, build without "
                + "RedactedLockedMode and commit the report."
        );

    public static Diagnostic MaskedTextInIdentity(MethodDefinition method, TypeDefinition type) =>
        new(
            "RED021",
            true,
            $"{Spell(method)} takes its result from the text of {Spell(type)}, "
                + "which is masked, so it would give a wrong result for different secrets. Use the members themselves "
                + "there, and not ToString().",
            SourceLocator.Of(method)
        );

    public static Diagnostic MaskedTextAsData(
        TypeDefinition type,
        string misuse,
        string chain,
        SequencePoint? location
    ) =>
        new(
            "RED022",
            false,
            $"The text of {Spell(type)} is masked, and here it {misuse}: {chain}. So the program would work with "
                + "the mask, and not with the secret. Build this text from the members, in a method other than "
                + "ToString. If the mask is meant, put [Unredacted] on this method.",
            location
        );

    public static Diagnostic PrintedByReflection(TypeDefinition type, string member) =>
        Error(
            "RED023",
            type,
            member,
            $"{Spell(type, member)} is hidden, but F# prints this type by reflection, in ToString(), %A and "
                + "interpolation, where Redacted cannot mask it. Override ToString() and name it in "
                + "[<StructuredFormatDisplay>], or hold the value in a Secret<T> in place of the mark."
        );

    public static Diagnostic AdapterMissing(string member, string logger, SequencePoint? location) =>
        new(
            "RED024",
            false,
            $"{logger} reads the members of an object that is logged with {{@...}}, and would print the hidden "
                + $"{member}. Add the package Redacted.{logger}, and call "
                + (logger == "NLog" ? "LogManager.Setup().Redact()." : ".WriteTo.Redacted(sinks => ...)."),
            location
        );

    public static Diagnostic KeptAsConversion(MethodDefinition method, string member) =>
        Kept(
            method.DeclaringType,
            member,
            $"{SourceName(method.Name)} gives nothing but that value, as a conversion does",
            SourceLocator.Of(method)
        );

    public static Diagnostic KeptAsUnmaskable(MethodDefinition method, string member, string chain) =>
        Kept(method.DeclaringType, member, $"no mask fits on the way {chain}", SourceLocator.Of(method));

    public static Diagnostic KeptAsInherited(TypeDefinition type, string member, MethodDefinition printer) =>
        Kept(
            type,
            Spell(type, member),
            $"it comes from the inherited {Spell(printer)}",
            SourceLocator.Of(type, member)
        );

    public static Diagnostic KeptAsUnreadable(TypeDefinition type, string member) =>
        Kept(type, Spell(type, member), "its code is none that Redacted can rewrite", SourceLocator.Of(type, member));

    public static Diagnostic KeptAsData(TypeDefinition type, string member, string misuse, SequencePoint? location) =>
        Kept(type, member, $"here that text {misuse}", location);

    /// <summary>
    /// Whether it is a warning of what code does with a secret, which holds with or without the weaver.
    /// </summary>
    public static bool IsAboutUse(Diagnostic diagnostic) =>
        diagnostic.Id is "RED011" or "RED022" or "RED024" && !diagnostic.IsForWovenCodeOnly;

    static Diagnostic Logged(LoggedSecret secret, string fix) =>
        new(
            "RED011",
            false,
            $"The value of the hidden {secret.Member} goes straight to {SinkName(secret.Sink)}, where nothing masks "
                + $"it: {secret.Chain}. {fix}, or put [Unredacted] on the method if this is meant.",
            secret.Location
        )
        {
            Secret = secret,
        };

    static Diagnostic Kept(TypeDefinition type, string member, string reason, SequencePoint? location) =>
        new(
            "RED030",
            false,
            $"By names alone, {member} holds a secret, but the text of {Spell(type)} still prints it: {reason}. A guess by "
                + "name changes no data, so that text stays as it is. If it is a secret, mark it [Redacted] or add a <Member> "
                + "rule. If it is none, mark it [Unredacted] or add an <Except> rule.",
            location
        )
        {
            Subject = type,
        };

    static string SinkName(MethodReference sink) => sink.Name == "Invoke" ? "a LoggerMessage delegate" : Spell(sink);

    static Diagnostic Error(string id, TypeDefinition type, string? member, string message) =>
        new(id, true, message, SourceLocator.Of(type, member));
}
