using Redacted.Analysis.Metadata;

namespace Redacted.Audit.Loading;

/// <summary>A method's use of another, also as a delegate.</summary>
sealed record Call(MethodDefinition Caller, Instruction Instruction)
{
    public MethodReference Callee => (MethodReference)Instruction.Operand;

    /// <summary>Such as <c>System.IO.File::AppendAllText</c>.</summary>
    public string Target { get; } = NameOf((MethodReference)Instruction.Operand);

    /// <summary>The user's type, also for code in a lambda or an async method.</summary>
    public TypeDefinition Owner => CompilerNames.OwnerOf(Caller);

    public static List<Call> AllIn(ModuleDefinition module) =>
        [
            .. from type in module.GetTypes()
            from method in type.Methods
            where method.HasBody
            from instruction in method.Body.Instructions
            where instruction.Operand is MethodReference
            select new Call(method, instruction),
        ];

    public bool IsTo(string[] prefixes) =>
        Array.Exists(prefixes, prefix => Target.StartsWith(prefix, StringComparison.Ordinal));

    static string NameOf(MethodReference method) =>
        $"{method.DeclaringType.Namespace}.{method.DeclaringType.Name}::{method.Name}";
}
