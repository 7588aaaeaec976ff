namespace Redacted.Analysis.Flow;

/// <summary>All that the solver is told of code that it cannot read.</summary>
interface ILibrary
{
    IReadOnlyList<Transfer> SummaryOf(MethodReference method);

    /// <summary>The step to a member of an object of the type.</summary>
    Step.Member StepTo(TypeReference type, string member);
}
