using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Graphs;

/// <summary>Asks whether a read of a field or property gets what a store put there, and not its default.</summary>
static class DefiniteAssignment
{
    /// <summary>
    /// That holds when every constructor sets the member, or when the reading method sets it on first use. What a
    /// constructor calls before its store is not looked at.
    /// </summary>
    /// <param name="read">The read.</param>
    /// <param name="type">The type that declares the member.</param>
    /// <param name="stores">Every store to the member.</param>
    public static bool Holds(Value read, TypeDefinition type, List<Value> stores)
    {
        var member = MemberAccess.ReadBy(read)!;
        var ownStores = stores.FindAll(store => MemberAccess.WrittenBy(store)!.IsStaticOrOnSelf);
        var storesHere = ownStores.FindAll(store => store.Graph == read.Graph);
        if (storesHere.Count > 0 && member.IsStaticOrOnSelf)
        {
            var tests = FirstUseTests(read.Graph, member.Name, storesHere);
            var isSetHere = tests.Contains(read) || ComesAfter(read, [.. storesHere, .. tests]);
            if (isSetHere || read.Graph.Method.IsConstructor)
            {
                return isSetHere;
            }
        }

        // A struct can be made without a constructor.
        var isStatic = member.Receiver is null;
        if (type.IsValueType && !isStatic)
        {
            return false;
        }

        var constructors = type
            .Methods.Where(method => method.IsConstructor && method.IsStatic == isStatic && method.HasBody)
            .Where(constructor => !CompilerNames.IsSynthesized(constructor) && !CallsAnother(constructor))
            .ToList();
        return constructors.Count > 0 && constructors.TrueForAll(constructor => AlwaysRuns(constructor, ownStores));
    }

    /// <summary>
    /// The reads of the member whose test leads straight to a store, as in <c>if (x == null) x = …</c>. After one, the
    /// member is set on both branches. With a further condition between them, it is not.
    /// </summary>
    static List<Value> FirstUseTests(ValueGraph graph, string member, List<Value> stores) =>
        graph.Values.FindAll(read =>
            MemberAccess.ReadBy(read)?.Name == member
            && read.Uses.Exists(use => use.User.IsBranch || use.User.Code == Code.Ceq)
            && stores.Exists(store => read.Block.Successors.Contains(store.Block))
        );

    static bool CallsAnother(MethodDefinition constructor) =>
        constructor.Body.Instructions.Any(instruction =>
            instruction.OpCode.Code == Code.Call
            && instruction.Operand is MethodReference { Name: ".ctor" } called
            && called.DeclaringType.GetElementType() == constructor.DeclaringType
        );

    static bool AlwaysRuns(MethodDefinition constructor, List<Value> stores)
    {
        var own = stores.FindAll(store => store.Graph.Method == constructor);
        return own.Count > 0 && own[0].Graph.Blocks.Where(Returns).All(exit => Passes(own, exit));

        static bool Returns(Block block) => block.Last.OpCode.Code == Code.Ret;
    }

    static bool ComesAfter(Value read, List<Value> stores) =>
        stores.Exists(store => store.Block == read.Block && store.Id < read.Id)
        || (read.Block.Index > 0 && read.Block.Predecessors.TrueForAll(block => Passes(stores, block)));

    /// <summary>Whether every path from the method's start to the end of the block has one of the stores.</summary>
    static bool Passes(List<Value> stores, Block end)
    {
        bool HasStore(Block block) => stores.Exists(store => store.Block == block);
        var reached = DepthFirst.PostOrder([end], block => HasStore(block) ? [] : block.Predecessors);
        return !reached.Exists(block => block.Index == 0 && !HasStore(block));
    }
}
