using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Flow;

/// <summary>Whether a flow goes on.</summary>
enum Next
{
    Continue,
    Stop,
}

/// <summary>What one analysis makes of the flows that the <see cref="Solver"/> follows for it.</summary>
interface ITaintProblem
{
    /// <summary>A source that stands for this one and others like it, on a value that has too many.</summary>
    Source Coarser(Source source);

    /// <summary>Sees each taint before it crosses an edge.</summary>
    Next Visit(Use use, Taint taint);

    /// <summary>Sees each taint that leaves a method whoever calls it.</summary>
    Next Visit(Exit exit);

    /// <summary>
    /// Whether the member's own mark or opt-out stands for whatever is stored in it, so that the flow ends there. The
    /// answer must not change while the solver runs.
    /// </summary>
    bool Absorbs(TypeDefinition type, string member, Evidence evidence);

    /// <summary>Whether printing its object shows the member. This is asked only when the solver is at rest.</summary>
    bool Shows(TypeDefinition type, string member);

    /// <summary>A type's own code has put a taint into its member, or returned one from its getter.</summary>
    void ReachOwnMember(TypeDefinition type, string member, Taint taint);

    /// <summary>
    /// A taint was put into a member of one object, which says nothing yet of the other objects of its type.
    /// </summary>
    void ReachOtherMember(TypeDefinition type, string member, Taint taint, ValueGraph where);

    /// <summary>Each read of the member is to have the taint, though that does not hide the member.</summary>
    void ReachEveryObject(TypeDefinition type, string member, Taint taint);
}
