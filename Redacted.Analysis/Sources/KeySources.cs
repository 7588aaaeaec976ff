using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Sources;

/// <summary>
/// Makes a source of what is read under a hidden key.
/// <code>
/// config.GetSection("Smtp")["Password"];   request.Headers["Authorization"];
/// string Required(string key) => config[key];   // For the callers that pass such a key.
/// </code>
/// </summary>
sealed class KeySources(Solver solver, ValueMarks marks, ValueSources sources)
{
    CodeIndex Index => solver.Index;

    public void Seed()
    {
        // Every dictionary has an indexer, so one that a reader only inherits is looked for only near a constant.
        var rows = KeyReaders.Rows;
        var declared = Index.CallsNamed(rows.HasName, method => rows.Find(method) != KeyRead.None);
        var inherited = Index.CallsNamed(rows.HasName, TakesKey, onlyAfterLiteral: true);
        foreach (var call in declared.Union(inherited).Where(call => KindOf(call) != KeyRead.None))
        {
            var given = KeyGivenTo(call);
            foreach (var constant in ConstantsIn(given))
            {
                var condition = given!.Parameter is { } parameter ? new KeyCondition(parameter, constant) : null;
                Seed(call, WholeKey(call, constant), condition);
            }
        }
    }

    static bool TakesKey(MethodReference method) =>
        method.Parameters.Any(parameter =>
            Generics.Substitute(parameter.ParameterType, method.DeclaringType).MetadataType == MetadataType.String
        );

    static Value? KeyGivenTo(Value call) =>
        call
            .Inputs.Where(input => input.Position >= 0 && input.ParameterType.MetadataType == MetadataType.String)
            .Select(input => input.Value)
            .FirstOrDefault();

    void Seed(Value call, string key, KeyCondition? condition)
    {
        var isSection = KindOf(call) == KeyRead.Section;
        if ((isSection ? marks.OfSection(key) : marks.OfKey(key)) is not { } hiding)
        {
            return;
        }

        var taint = sources.TaintOf($"[\"{key}\"]", key, hiding) with { Condition = condition };
        if (isSection)
        {
            solver.Add(call, taint.Within(new Step.Member("Value", IsPrinted: false)));
        }
        else if (call.Inputs.Last() is { ParameterType.IsByReference: true } output)
        {
            solver.Mutations.Mutate(output.Value, taint, call);
        }
        else
        {
            solver.AddAsFits(call, taint);
        }
    }

    /// <summary>The key itself, or for a parameter those that its callers pass.</summary>
    IEnumerable<string> ConstantsIn(Value? key) =>
        DepthFirst
            .PostOrder<Value>(key is null ? [] : [key], PassedFor)
            .Select(Index.ConstantOf)
            .OfType<string>()
            .Distinct();

    IEnumerable<Value> PassedFor(Value key) =>
        key.Parameter is null ? [] : solver.Dispatch.Origins.PassedFor(key.Original).Select(use => use.Value);

    KeyRead KindOf(Value call) =>
        call.Method is { } method
            ? KeyReaders.Rows.Find(call.Receiver?.ObjectType ?? method.DeclaringType, method.Name, solver.Universe)
            : KeyRead.None;

    /// <summary>The key with the sections that are in sight.</summary>
    string WholeKey(Value call, string lastPart)
    {
        // The environment spells Smtp:Password as Smtp__Password.
        var key = lastPart.Replace("__", ":");
        if (KindOf(call) == KeyRead.ConnectionString)
        {
            return "ConnectionStrings:" + key;
        }

        var section = call.Operands[0].Original;
        return KindOf(section) == KeyRead.Section && Index.ConstantOf(KeyGivenTo(section)!) is { } outer
            ? $"{WholeKey(section, outer)}:{key}"
            : key;
    }
}
