namespace Redacted.Tests.Fody;

/// <summary>Random solutions, each run woven and unwoven.</summary>
public class RandomSolutionTests
{
    [Test]
    public void The_secret_is_masked_or_warned_of_and_nothing_else_changes([Values(0, 1, 2)] int seed) =>
        Check(seed, programs: 40);

    [Test]
    [Explicit("It takes minutes.")]
    public void The_same_for_long([Range(3, 32)] int seed) => Check(seed, programs: 150);

    static void Check(int seed, int programs)
    {
        var release = seed % 2 == 0;
        var generated = new RandomSolution(seed, programs);
        var solution = new Solution(release);
        var program = generated.Build(solution);
        var woven = Solution.Run(program);
        var plain = Solution.Run(generated.Build(new Solution(release, weaves: false)));
        var warned = solution.Messages.Select(message => message.Line - 3).ToHashSet();

        using var all = Assert.EnterMultipleScope();
        Assert.That(solution.Messages.Where(message => message.Id != "RED011"), Is.Empty);
        Assert.That(Verifier.Faults(program), Is.Empty);
        for (var i = 0; i < plain.Count; i++)
        {
            var source = generated.Programs[i];
            var isPlanted = i % 2 == 0;
            Assert.That(plain[i].Logged, Does.Contain(isPlanted ? Expect.Secret : RandomSolution.Clean), source);
            Assert.That(woven[i].Results, Is.EqualTo(plain[i].Results), source);
            if (isPlanted)
            {
                Assert.That(woven[i].Logged.Contains(Expect.Secret), Is.EqualTo(warned.Contains(i)), source);
            }
            else
            {
                Assert.That((woven[i].Logged, warned.Contains(i)), Is.EqualTo((plain[i].Logged, false)), source);
            }
        }
    }
}
