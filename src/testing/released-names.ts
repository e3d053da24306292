// The names that released versions have promised. Add to these lists; never remove or change an entry.

export const RELEASED_EXPORTS =
  'BiactiveError GENERATORS METHODS Trace check describe faultOf followerToKkt generate lift methodsFor read sentenceOf solve verify write';

export const RELEASED_FORMATS = 'mod nl lp mps fixed-mps pyomo jump';

/** Each command with its flags. */
export const RELEASED_COMMANDS = {
  serve: 'port',
  info: '',
  solve: 'method set start time-limit trace certificate',
  check: 'at time-limit',
  verify: 'certificate',
  convert: 'to out ask clique follower',
  generate: 'set seed out',
  lift: 'rows at out time-limit',
  link: 'base method set start at',
  methods: '',
  batch: 'jobs',
};

/** Each method with its options, and their choices. */
export const RELEASED_METHODS = {
  auto: 'explore',
  mpecopt:
    'relaxation=reg|linf|l1 useStart tau factor solves phaseOneRadius radius lpec=full|reduced lpecSolver=milp|reg|linf early partition=binaries|gradient tolerance iterations',
  slpcc: 'steps=slpcc|sqp reset radius cauchy bqp sigma tolerance iterations pairs=kept|penalised penalty',
  sqp: 'rho zeta sigma dependent=stop|skip tolerance iterations seed',
  caset: 'improve tolerance iterations',
  scholtes: 'tau factor solves test=min|product tolerance identify',
  penalty: 'norm=l1|linf tau factor solves test=min|product tolerance identify',
  'interior-penalty':
    'update=dynamic|classic|fixed|nlp first=given|gradient penalty fixedPenalty mu barrier=linear|superlinear gamma eta memory tolerance iterations',
  'interior-relaxed': 'mu ratio factor rho tolerance iterations lastSolve',
  'prox-dc':
    'start=automatic|zeros|ones|relaxed|given norm=l1|linf proximal=identity|newton|none tau decay penalty factor trigger a b c tolerance iterations lastSolve',
  pgun: 'useTarget target steps=newton|levenberg-marquardt start=automatic|ones|given centring trials patience iterations seed lastSolve',
  'direct-nlp': 'identify',
  minlp: 'M nodes',
  global: 'nodes',
  'branch-cut':
    'rule=R1|R2|R3|R4 strongDepth recovery breadth depth refinement cuts disjunctiveRounds simpleRounds boundRounds boundPairs nodes',
  sos1: 'branching=neighbourhood|bipartite|sos1 selection=most-infeasible|strong addedConflicts nonzeroFixing presolve boundCuts=local|root|cliques|off disjunctiveCuts=edge|neighbourhood|clique|bipartite|box|off coverCuts heuristic=fractional|violation|objective-shift|independent-set|local-search|off reference optimumKnown optimum nodes',
  benders: 'simpleCuts recovery sparsify delta seed iterations',
  'benders-tree':
    'preset=Base|Spl|l1|Hyb selection=preset|sat|tree strategy=most-cuts|shortest-cuts sparsifier=preset|splitting|ancestor|path|l1|hybrid sparsifyNodes bigMStage bigM iterations',
  'benders-qp': 'boxStage box penalty=products|ones|trace|off rayBranching boundPairs iterations',
  enumerate: 'pieces',
  pivot: 'rule=most-negative|least-index anticycling biactive persist pivots',
  lemke: 'basis=trivial|start|each covering=ones|random seed pivots',
  dca: 'decomposition=pl|bl1|bl2|bw enhanced start=ones|relaxation|given penalty gamma iterations',
  pip: 'search=progressive|full|full-warm start=local|incumbent|given firstFixed mostFree decrease repeats seconds subproblem=automatic|milp|branching bigM',
  'lcp-tabu': 'start=p1|p2|mrg|lemke|all tenure rootPivots childPivots tree nodes',
  copositivity: 'procedure=hybrid|signs|rays|enumerative|lemke|mip everyStep shortcuts=late|first|off shift nodes',
  stqp: 'alpha starts=three|given|search margin=best|0|1|2|3|4 phaseOne phaseTwo newton squares=all|diagonal|none maxNorm',
  'qp-milp': 'dualBound=automatic|lp|printed|hoffman componentwise sumRow cuts shrink',
  'box-qp': 'nodes',
  'copositive-sip':
    'cuts=hybrid|basic|comb|lp start=vertices|grid|grid-only grid radius tolerance rounds separation=automatic|faces|milp rows=moments|power trace order',
  'eicp-admm':
    'mode=automatic|admm|hybrid|newton rho preprocess start=given|vertex symmetry iterations tolerance stall patience handover lineSearch singular=least-squares|levenberg-marquardt restarts',
  'soc-eicp': 'mode=hybrid|enumerative|newton|nlp1|nlp2 perCone nodes tolerance scatter handover',
};

export const RELEASED_GENERATORS = {
  'degenerate-mpcc': 'pairs objective=rosenbrock|fletcher|mccormick|powell',
  'bound-quadratic': 'pairs curvature=convex|indefinite',
  'bound-nonlinear': 'objective=fletcher|himmelblau|mccormick|powell|rosenbrock pairing=apart|adjacent pairs start',
  'knapsack-mpec': 'items share',
  'knapsack-interdiction': 'items leader=linear|convex|indefinite follower=linear|convex',
  'random-lpcc': 'pairs leaders rows rank density',
  'bilevel-lpcc': 'variables leaderRows followerRows rank',
  'inverse-qp': 'pairs variables',
  'conflict-knapsack': 'items density profits',
  'exclusive-transport': 'sources sinks categories density',
  'wireless-flow': 'nodes slots paths ordered',
  'benders-lpcc':
    'kind=monotone|uncoupled|unstructured|unbounded-variable|unbounded-cost|infeasible pairs leaders rows density',
  'benders-qpcc': 'kind=feasible|unbounded-relaxation|unbounded|infeasible pairs leaders rows nullity',
  'nowak-stqp': 'variables density',
  'quadratic-assignment': 'places',
  'inverse-avi': 'pairs',
  'subset-sum': 'items share form=nsd|indefinite|weights',
  bimatrix: 'strategies form=prob8|prob9',
  'sherali-lcp': 'order form=definite|indefinite',
  hamming: 'bits distance question=copositivity|minimum|eigenvalue sigma',
  johnson: 'bits ones distance question=copositivity|minimum|eigenvalue sigma',
  'c-fat': 'vertices c question=copositivity|minimum|eigenvalue sigma',
  'stable-qp': 'k conic',
  bomze: 'first second third fourth spread',
  blst: 'order density mode=-5|-3|0|3',
  'spar-qp': 'order density set=box|simplex',
  'unbounded-duals': 'order density',
  eicp: 'order set=1|2|5|6',
  'soc-eicp': 'order cones family=RNI|RNB|RSI|RSB signed',
};
