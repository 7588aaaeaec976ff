using Redacted.Fody.Diagnostics;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Planning;

/// <summary>Lays out the new <c>PrintMembers</c> and <c>ToString</c> of a record.</summary>
sealed class RecordPlanner(Universe universe, RecordLayouts layouts, List<Diagnostic> diagnostics)
{
    public RecordPlan? Plan(TypePlan type)
    {
        if (RecordLayouts.PrintMembersOf(type.Type) is not { } printMembers)
        {
            return null;
        }

        var toString =
            type.Type.Methods.FirstOrDefault(PrintingMethods.IsToString) is { } found && layouts.IsCompilers(found)
                ? found
                : null;
        var typeName = toString is null ? null : RecordLayouts.TypeNameIn(toString);
        var isCompilers = layouts.IsCompilers(printMembers);
        if (
            type.Hidden.Count > 0
            && (
                toString is not null && typeName is null ? toString
                : isCompilers && layouts.Of(printMembers) is null ? printMembers
                : null
            )
                is { } unknown
        )
        {
            diagnostics.Add(Catalog.UnknownCompilerOutput(unknown));
            return null;
        }

        if (!isCompilers || layouts.Of(printMembers) is not { } layout)
        {
            return null;
        }

        var own = SlotsOf(layout, Generics.Self(type.Type), type);
        var (inherited, outerCall) = Inherited(type, layout);
        var all = inherited.Concat(own).ToList();

        // The base's PrintMembers serves, unless this record treats one of the base's members differently.
        var members =
            inherited.Any(slot => slot.Treatment != type.Base!.TreatmentOf(slot.Member.Name))
                ? new MembersPlan(printMembers, outerCall, all)
            : own.Any(slot => slot.Treatment is not null) ? new MembersPlan(printMembers, layout.BaseCall, own)
            : null;
        var text =
            typeName is not null
            && outerCall is null
            && !type.Type.IsAbstract
            && all.Any(slot => slot.Treatment is not null)
                ? new TextPlan(toString!, typeName, all)
                : null;
        return members is null && text is null ? null : new RecordPlan(members, text);
    }

    /// <returns>The members that bases in this assembly print with the compiler's code, and the call to the first base that does not.</returns>
    (List<Slot> Slots, MethodReference? OuterCall) Inherited(TypePlan type, RecordLayout layout)
    {
        var slots = new List<Slot>();
        var owner = Generics.Self(type.Type);
        while (layout.BaseCall is { } call)
        {
            owner = Generics.Substitute(call.DeclaringType, owner);
            if (
                universe.Resolve(call) is not { } method
                || method.Module != universe.Module
                || !layouts.IsCompilers(method)
                || layouts.Of(method) is not { } above
            )
            {
                return (slots, Generics.On(call, owner));
            }

            slots.InsertRange(0, SlotsOf(above, owner, type));
            layout = above;
        }

        return (slots, null);
    }

    static List<Slot> SlotsOf(RecordLayout layout, TypeReference owner, TypePlan type) =>
        layout.Members.ConvertAll(member => new Slot(member, owner, type.TreatmentOf(member.Name)));
}
