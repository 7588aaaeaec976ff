using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>Finds the code that reads one member of one type.</summary>
sealed class MemberReads(SecretAnalysis analysis)
{
    readonly Dictionary<string, (int Count, ILookup<TypeDefinition?, Mention> ByType)> byName = [];
    readonly HashSet<TypeDefinition> foreignReaders = [.. analysis.Index.LibraryTypes];

    Universe Universe => analysis.Universe;

    public bool IsReadAnywhere(string member)
    {
        var name = CompilerNames.ShortName(member);
        return ByType(name).Count > 0 || ByType("get_" + name).Count > 0;
    }

    /// <summary>
    /// A base in another assembly has code that runs on this type's objects. Of the framework's own, only what prints
    /// is followed, and only where no table tells of it.
    /// </summary>
    public void IncludeBasesOf(TypeDefinition type)
    {
        for (var level = Universe.BaseOf(type); level is not null; level = Universe.BaseOf(level))
        {
            if (
                !Universe.IsFramework(level)
                || level.Methods.Any(method => PrintingMethods.Includes(method) && !PrintedMembers.AreKnownFor(method))
            )
            {
                Include(level);
            }
        }
    }

    /// <summary>Makes the reads in another assembly's type count.</summary>
    public void Include(TypeDefinition type)
    {
        analysis.Index.Include(type);
        foreignReaders.Add(type);
    }

    /// <param name="type">The type whose objects are meant.</param>
    /// <param name="member">The member's name.</param>
    /// <param name="viaBase">Whether a read by way of the given base type or interface counts.</param>
    public IEnumerable<(Value Read, Always Context)> Of(
        TypeDefinition type,
        string member,
        Func<TypeDefinition, bool> viaBase
    )
    {
        var name = CompilerNames.ShortName(member);
        var related = Universe.Hierarchy.AncestorsOf(type).Concat(Universe.Hierarchy.DescendantsOf(type)).Prepend(type);
        var mentions = new[] { ByType(name), ByType("get_" + name) };
        foreach (var mention in related.SelectMany(declaring => mentions.SelectMany(lookup => lookup[declaring])))
        {
            // A message's generated code only moves its fields about, and a oneof shares one field among several
            // members.
            var counts =
                mention.Method.Module == Universe.Module
                || foreignReaders.Contains(CompilerNames.OwnerOf(mention.Method));
            if (!counts || Protobuf.IsGenerated(mention.Method))
            {
                continue;
            }

            var read = analysis.Index.ValueAt(mention);
            if (
                MemberAccess.ReadBy(read) is { } access
                && analysis.Solver.Exits.ContextAt(access.Receiver, access.Declaring, type, viaBase) is { } context
            )
            {
                yield return (read, context);
            }
        }
    }

    ILookup<TypeDefinition?, Mention> ByType(string name)
    {
        var mentions = analysis.Index.Of(name);
        if (!byName.TryGetValue(name, out var known) || known.Count != mentions.Count)
        {
            var reads = mentions.Where(mention => mention.Instruction.OpCode.Code is not (Code.Stfld or Code.Stsfld));
            known = (mentions.Count, reads.ToLookup(mention => Universe.Resolve(mention.Member.DeclaringType)));
            byName[name] = known;
        }

        return known.ByType;
    }
}
