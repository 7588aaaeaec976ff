namespace Redacted.Analysis.Graphs;

/// <summary>A run of instructions that is entered at its top and left at its bottom.</summary>
sealed class Block(int index)
{
    public int Index { get; } = index;

    public List<Instruction> Instructions { get; } = [];

    public List<Block> Successors { get; } = [];

    /// <summary>
    /// Includes the blocks from which an exception leads here, and a <c>finally</c> that runs on the way.
    /// </summary>
    public List<Block> Predecessors { get; } = [];

    /// <summary>
    /// Set when the block starts with a caught exception on the stack: the blocks that may have thrown it.
    /// </summary>
    public List<Block>? Guarded { get; set; }

    /// <summary>For such a block, the type of exception that it takes. Null stands for any.</summary>
    public TypeReference? Catches { get; set; }

    public Instruction Last => Instructions[Instructions.Count - 1];
}

static class ControlFlowGraph
{
    public static List<Block> Of(MethodBody body)
    {
        var leaders = Leaders(body);
        var blocks = new List<Block>();
        var starts = new Dictionary<Instruction, Block>();
        foreach (var instruction in body.Instructions)
        {
            if (blocks.Count == 0 || leaders.Contains(instruction))
            {
                starts[instruction] = new Block(blocks.Count);
                blocks.Add(starts[instruction]);
            }

            blocks[blocks.Count - 1].Instructions.Add(instruction);
        }

        foreach (var block in blocks)
        {
            foreach (
                var next in Targets(block.Last).Concat(FallsThrough(block.Last) ? [block.Last.Next] : []).Distinct()
            )
            {
                block.Successors.Add(starts[next]);
                starts[next].Predecessors.Add(block);
            }
        }

        foreach (var handler in body.ExceptionHandlers)
        {
            LinkHandler(
                handler,
                Range(handler.TryStart, handler.TryEnd),
                Range(handler.HandlerStart, handler.HandlerEnd),
                handler.FilterStart is { } filter ? Range(filter, handler.HandlerStart) : null
            );
        }

        return blocks;

        List<Block> Range(Instruction start, Instruction? end) =>
            blocks.GetRange(
                starts[start].Index,
                (end is null ? blocks.Count : starts[end].Index) - starts[start].Index
            );
    }

    static void LinkHandler(ExceptionHandler handler, List<Block> guarded, List<Block> handling, List<Block>? filter)
    {
        foreach (var entry in filter is null ? [handling[0]] : new[] { filter[0], handling[0] })
        {
            entry.Predecessors.AddRange(guarded.Union(guarded[0].Predecessors));
            entry.Guarded = handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter
                ? guarded
                : null;

            // A handler with a filter names no type. Its filter starts with a test of the type.
            entry.Catches = handler.CatchType ?? (handler.FilterStart?.Operand as TypeReference);
        }

        if (filter is not null)
        {
            handling[0].Predecessors.AddRange(filter.FindAll(block => block.Last.OpCode.Code == Code.Endfilter));
        }

        if (handler.HandlerType == ExceptionHandlerType.Finally)
        {
            var ends = handling.FindAll(block => block.Last.OpCode.Code == Code.Endfinally);
            foreach (var exit in guarded.SelectMany(block => block.Successors).Except(guarded))
            {
                exit.Predecessors.AddRange(ends);
            }
        }
    }

    static HashSet<Instruction> Leaders(MethodBody body)
    {
        var leaders = new HashSet<Instruction>();
        foreach (var instruction in body.Instructions)
        {
            // A handler can see any value that a variable ever had in the try block.
            var endsBlock =
                instruction.OpCode.FlowControl
                    is FlowControl.Branch
                        or FlowControl.Cond_Branch
                        or FlowControl.Return
                        or FlowControl.Throw
                || (
                    body.HasExceptionHandlers
                    && (Variables.IsStore(instruction) || instruction.OpCode.Code == Code.Stfld)
                );
            if (endsBlock)
            {
                leaders.UnionWith(Targets(instruction));
                leaders.Add(instruction.Next);
            }
        }

        foreach (var handler in body.ExceptionHandlers)
        {
            leaders.UnionWith([
                handler.TryStart,
                handler.TryEnd,
                handler.HandlerStart,
                handler.HandlerEnd,
                handler.FilterStart,
            ]);
        }

        return leaders;
    }

    static Instruction[] Targets(Instruction instruction) =>
        instruction.Operand switch
        {
            Instruction target => [target],
            Instruction[] targets => targets,
            _ => [],
        };

    static bool FallsThrough(Instruction instruction) =>
        instruction.Next is not null
        && instruction.OpCode.FlowControl is not (FlowControl.Branch or FlowControl.Return or FlowControl.Throw);
}
