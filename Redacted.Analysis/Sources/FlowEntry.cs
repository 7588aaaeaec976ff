using System.Globalization;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Metadata;
using Redacted.Formats;

namespace Redacted.Analysis.Sources;

enum FlowKind
{
    /// <summary>A secret leaves the method, whoever calls it.</summary>
    Gives,

    /// <summary>A method that later projects may implement is passed a secret.</summary>
    Receives,

    /// <summary>A member's object has a secret somewhere within it.</summary>
    Holds,
}

/// <summary>An entry of a woven assembly's record of flows, and its stored form.</summary>
/// <param name="Kind">What it says.</param>
/// <param name="Type">The type of the method or member.</param>
/// <param name="Member">The member's name, or what <see cref="IdOf"/> gives for the method.</param>
/// <param name="Place">Where the secret is.</param>
/// <param name="Strength">How much of it.</param>
/// <param name="Source">Which one.</param>
sealed record FlowEntry(
    FlowKind Kind,
    TypeDefinition Type,
    string Member,
    Place Place,
    Strength Strength,
    Source Source
)
{
    public bool IsDoubtful { get; init; }

    /// <summary>The name of the type that is passed, where the parameter is a <c>T</c>.</summary>
    public string Passed { get; init; } = "";

    public MethodDefinition? Method =>
        Type.Methods.FirstOrDefault(method =>
            Member.StartsWith(method.Name, StringComparison.Ordinal) && IdOf(method) == Member
        );

    /// <summary>Overloads may differ in nothing but their type parameters, and conversions in nothing but their result.</summary>
    public static string IdOf(MethodDefinition method)
    {
        var arity = method.HasGenericParameters ? $"`{Text(method.GenericParameters.Count)}" : "";
        var parameters = string.Join(",", method.Parameters.Select(parameter => parameter.ParameterType.FullName));
        return $"{method.Name}{arity}({parameters}){method.ReturnType.FullName}";
    }

    /// <returns>Null for an entry whose type is not among the references, or of a kind that this release does not know.</returns>
    public static FlowEntry? Read(RecordedFlow flow, Universe universe)
    {
        var type = universe.Find(new AssemblyNameReference(flow[1], null))?.MainModule.GetType(flow[2]);
        if (type is null || !Enum.TryParse<FlowKind>(flow[0], out var kind))
        {
            return null;
        }

        var flags = flow[14].Split(' ');
        var treatment = new Treatment(
            flow[9],
            Number(flow[10]),
            Number(flow[11]),
            flags.Contains("hash"),
            Parse<Level>(flow[12])
        );
        var source = new Source(
            flow[7],
            flow[8],
            treatment,
            flags.Contains("guess") ? Evidence.Guess : Evidence.Declared
        )
        {
            IsCompound = flags.Contains("compound"),
        };
        var place = new Place(
            ReadSlot(flow[4].Split(' ')),
            AccessPath.Of(flow[5].Split(['/'], StringSplitOptions.RemoveEmptyEntries).Select(ReadStep))
        );
        return new FlowEntry(kind, type, flow[3], place, Parse<Strength>(flow[6]), source)
        {
            IsDoubtful = flags.Contains("doubtful"),
            Passed = flow[13],
        };
    }

    public RecordedFlow Write()
    {
        var how = Source.Treatment;
        (string Word, bool IsSet)[] flags =
        [
            ("hash", how.Hash),
            ("guess", Source.Evidence == Evidence.Guess),
            ("compound", Source.IsCompound),
            ("doubtful", IsDoubtful),
        ];
        return new RecordedFlow([
            Kind.ToString(),
            Type.Module.Assembly.Name.Name,
            Type.FullName,
            Member,
            Write(Place.Slot),
            string.Join("/", Place.Path?.Steps.Select(Write) ?? []),
            Strength.ToString(),
            Source.Name,
            Source.Member,
            how.Mask,
            Text(how.ShowFirst),
            Text(how.ShowLast),
            how.Level.ToString(),
            Passed,
            string.Join(" ", flags.Where(flag => flag.IsSet).Select(flag => flag.Word)),
        ]);
    }

    static string Write(Slot slot) =>
        slot switch
        {
            Slot.Argument argument => $"argument {Text(argument.Index)}",
            Slot.Callback { Position: { } position } callback => $"callback {Text(callback.Index)} {Text(position)}",
            Slot.Callback callback => $"callback {Text(callback.Index)}",
            Slot.Thrown => "throw",
            _ => "result",
        };

    static Slot ReadSlot(string[] words) =>
        words[0] switch
        {
            "argument" => new Slot.Argument(Number(words[1]), IsDeep: true),
            "callback" => new Slot.Callback(Number(words[1]), words.Length > 2 ? Number(words[2]) : null),
            "throw" => new Slot.Thrown(null, GoesFar: true),
            _ => new Slot.Result(),
        };

    // A step is its kind, "+" or "-" for whether it prints, and its name.
    static string Write(Step step)
    {
        var (kind, name) = step switch
        {
            Step.Member member => ('m', member.Name),
            Step.Entry entry => ('e', entry.Key),
            Step.Returned => ('r', null),
            Step.Filled filled => ('f', Text(filled.Position)),
            Step.Anywhere => ('a', null),
            Step.Deeper => ('d', null),
            Step.Written => ('w', null),
            _ => ('i', null),
        };
        return $"{kind}{(step.IsPrinted ? '+' : '-')}{Uri.EscapeDataString(name ?? "")}";
    }

    static Step ReadStep(string text)
    {
        var isPrinted = text[1] == '+';
        var name = Uri.UnescapeDataString(text.Substring(2));
        return text[0] switch
        {
            'm' => new Step.Member(name, isPrinted),
            'e' => new Step.Entry(name == "" ? null : name),
            'r' => new Step.Returned(),
            'f' => new Step.Filled(Number(name)),
            'a' => new Step.Anywhere(isPrinted),
            'd' => new Step.Deeper(isPrinted),
            'w' => new Step.Written(),
            _ => new Step.Inside(isPrinted),
        };
    }

    static T Parse<T>(string text) => (T)Enum.Parse(typeof(T), text);

    static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
}
