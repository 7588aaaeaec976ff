using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Sources;

/// <summary>
/// Makes sources of what is read from a library: a hidden member of its types, or the value under a hidden key.
/// <code>
/// credential.Password;   config.GetSection("Smtp")["Password"];   request.Headers["Authorization"];
/// </code>
/// </summary>
sealed class LibrarySources(Solver solver, MarkReader marks, ValueSources sources)
{
    CodeIndex Index => solver.Index;

    Universe Universe => solver.Universe;

    public void SeedMembers()
    {
        var names = Index.Names.Where(name =>
            marks.Values.MayHideMember(name.StartsWith("get_", StringComparison.Ordinal) ? name.Substring(4) : name)
        );
        var mentions = names
            .SelectMany(Index.Of)
            .Where(mention =>
                mention.Method.Module == Universe.Module && mention.Member.DeclaringType.Scope != Universe.Module
            );
        foreach (var read in mentions.ToList().Select(Index.ValueAt))
        {
            if (MemberAccess.ReadBy(read) is not { } member || Universe.Resolve(member.Declaring) is not { } declaring)
            {
                continue;
            }

            // A plan has settled the member already, if one names it.
            var owner =
                Universe.Resolve(member.Receiver?.ObjectType) is { } exact
                && Universe.Hierarchy.IsOrDerivesFrom(exact, declaring)
                    ? exact
                    : declaring;
            var planned = Universe.MayHavePlan(owner) ? marks.Of(owner) : null;
            var isSettled =
                planned is not null
                && (planned.Hidden.ContainsKey(member.Name) || planned.Shown.ContainsKey(member.Name));
            if (
                marks.Values.OfLibraryMember(owner, member.Name, read.Type, isStatic: member.Receiver is null)
                    is { } hiding
                && !isSettled
            )
            {
                solver.Add(read, sources.TaintOf(CompilerNames.Spell(declaring, member.Name), member.Name, hiding));
            }
        }
    }

    public void SeedKeys()
    {
        foreach (var call in Index.CallsNamed(KeyReaders.Rows.HasName, TakesKey, onlyAfterLiteral: true))
        {
            var kind = KindOf(call);
            if (kind == KeyRead.None || KeyOf(call, kind) is not { } key || marks.Values.OfKey(key) is not { } hiding)
            {
                continue;
            }

            var taint = sources.TaintOf($"[\"{key}\"]", key, hiding);
            if (kind == KeyRead.Section)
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
    }

    static bool TakesKey(MethodReference method) =>
        method.Parameters.Any(parameter =>
            Generics.Substitute(parameter.ParameterType, method.DeclaringType).MetadataType == MetadataType.String
        );

    KeyRead KindOf(Value call) =>
        call.Method is { } method
            ? KeyReaders.Rows.Find(call.Receiver?.ObjectType ?? method.DeclaringType, method.Name, Universe)
            : KeyRead.None;

    /// <returns>The whole key, with the sections that are in sight. Null unless its last part is a constant.</returns>
    string? KeyOf(Value call, KeyRead kind)
    {
        var given = call.Inputs.FirstOrDefault(input =>
            input.Position >= 0 && input.ParameterType.MetadataType == MetadataType.String
        );
        if (given.User is null || Index.ConstantOf(given.Value) is not { } constant)
        {
            return null;
        }

        // The environment spells Smtp:Password as Smtp__Password.
        var key = constant.Replace("__", ":");
        if (kind == KeyRead.ConnectionString)
        {
            return "ConnectionStrings:" + key;
        }

        var section = call.Operands[0].Original;
        return KindOf(section) == KeyRead.Section && KeyOf(section, KeyRead.Section) is { } outer
            ? $"{outer}:{key}"
            : key;
    }
}
