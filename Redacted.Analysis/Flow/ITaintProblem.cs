using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Flow;

/// <summary>Whether a flow goes on.</summary>
enum Next
{
    Continue,
    Stop,
}

/// <summary>What one analysis makes of the flows that <see cref="Propagation"/> follows for it.</summary>
interface ITaintProblem
{
    /// <summary>Sees each taint before it crosses an edge.</summary>
    Next Visit(Use use, Taint taint);

    /// <summary>Sees each taint that leaves a method whoever calls it.</summary>
    Next Visit(Exit exit);

    /// <summary>
    /// Whether a member is hidden or opted out already, so that what is stored in it need not be followed.
    /// </summary>
    bool IsHiddenOrOptedOut(TypeDefinition type, string member);

    /// <summary>A type's own code has put a taint into its member, or returned one from its getter.</summary>
    void ReachOwnMember(TypeDefinition type, string member, Taint taint);

    /// <summary>
    /// A taint was put into a member of one object, which says nothing yet of the other objects of its type.
    /// </summary>
    void ReachOtherMember(TypeDefinition type, string member, Taint taint, ValueGraph where);
}
