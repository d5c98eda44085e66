// One call of every operation, with every option that it takes, and the request that it must make.
const artifact = { groupId: 'my group', artifactId: 'shop/users' };
const version = { ...artifact, version: '1.0+b' };
const branch = { ...artifact, branchId: 'v1' };
const G = '/groups/my%20group';
const A = `${G}/artifacts/shop%2Fusers`;
const V = `${A}/versions/1.0%2Bb`;
const B = `${A}/branches/v1`;

const details = { description: 'é & co', labels: { team: 'a' } };
const named = { ...details, name: 'Users' };
const content = { content: '"string"', references: [{ artifactId: 'Address', version: '1', name: 'shop.Address' }] };
const newVersion = { ...named, version: '2', content, branches: ['v1'], isDraft: false };
const newArtifact = { ...named, artifactId: 'shop/users', artifactType: 'AVRO', firstVersion: newVersion };
const rule = { ruleType: 'COMPATIBILITY', config: 'BACKWARD' };
const page = { offset: 2, limit: 1 };
const sorted = { ...page, order: 'asc', orderBy: 'createdOn' };
const filter = { ...sorted, groupId: 'my group', description: 'a&b', labels: ['team:a', 'live'] };
const artifactFilter = { ...filter, artifactId: 'shop/users', artifactType: 'AVRO', name: 'Us' };
const byContent = { ...sorted, groupId: 'my group', canonical: true, artifactType: 'AVRO' };
const mapping = { principalId: 'a@b', role: 'ADMIN', principalName: 'A' };

export const ZIP = Buffer.from('PK\x05\x06'.padEnd(22, '\0'), 'latin1');

async function readAll(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all);
}

function ruleOperations(level, scope, path, deleteAll = `delete${level}Rules`) {
  return {
    [`list${level}Rules`]: [`GET ${path}`, (c) => c.rules.list(scope)],
    [`create${level}Rule`]: [`POST ${path}`, (c) => c.rules.create(scope, rule)],
    [deleteAll]: [`DELETE ${path}`, (c) => c.rules.deleteAll(scope)],
    [`get${level}RuleConfig`]: [`GET ${path}/VALIDITY`, (c) => c.rules.get(scope, 'VALIDITY')],
    [`update${level}RuleConfig`]: [`PUT ${path}/COMPATIBILITY`, (c) => c.rules.update(scope, rule)],
    [`delete${level}Rule`]: [`DELETE ${path}/INTEGRITY`, (c) => c.rules.delete(scope, 'INTEGRITY')],
  };
}

// biome-ignore format: a table, one operation a line
export const OPERATIONS = {
  getContentById: ['GET /ids/contentIds/3', (c) => c.ids.getContentById(3)],
  referencesByContentId: ['GET /ids/contentIds/3/references', (c) => c.ids.referencesByContentId('3')],
  getContentByGlobalId: ['GET /ids/globalIds/7', (c) => c.ids.getContentByGlobalId(7n, { references: 'DEREFERENCE' })],
  referencesByGlobalId: ['GET /ids/globalIds/7/references', (c) => c.ids.referencesByGlobalId(7, { refType: 'INBOUND' })],
  getContentByHash: ['GET /ids/contentHashes/ab12', (c) => c.ids.getContentByHash('ab12')],
  referencesByContentHash: ['GET /ids/contentHashes/ab12/references', (c) => c.ids.referencesByHash('ab12')],
  listGroups: ['GET /groups', (c) => c.groups.list(sorted).toArray()],
  createGroup: ['POST /groups', (c) => c.groups.create({ ...details, groupId: 'my group' })],
  getGroupById: [`GET ${G}`, (c) => c.groups.get('my group')],
  updateGroupById: [`PUT ${G}`, (c) => c.groups.update('my group', details)],
  deleteGroupById: [`DELETE ${G}`, (c) => c.groups.delete('my group')],
  listArtifactsInGroup: [`GET ${G}/artifacts`, (c) => c.artifacts.list('my group', sorted).toArray()],
  createArtifact: [`POST ${G}/artifacts`, (c) => c.artifacts.create('my group', newArtifact, { ifExists: 'CREATE_VERSION', canonical: true, dryRun: false })],
  deleteArtifactsInGroup: [`DELETE ${G}/artifacts`, (c) => c.artifacts.deleteAll('my group')],
  getArtifactMetaData: [`GET ${A}`, (c) => c.artifacts.get(artifact)],
  updateArtifactMetaData: [`PUT ${A}`, (c) => c.artifacts.update(artifact, { ...named, owner: 'me' })],
  deleteArtifact: [`DELETE ${A}`, (c) => c.artifacts.delete(artifact)],
  listArtifactVersions: [`GET ${A}/versions`, (c) => c.versions.list(artifact, sorted).toArray()],
  createArtifactVersion: [`POST ${A}/versions`, (c) => c.versions.create(artifact, newVersion, { dryRun: true })],
  getArtifactVersionMetaData: [`GET ${V}`, (c) => c.versions.get(version)],
  updateArtifactVersionMetaData: [`PUT ${V}`, (c) => c.versions.update(version, named)],
  deleteArtifactVersion: [`DELETE ${V}`, (c) => c.versions.delete(version)],
  getArtifactVersionContent: [`GET ${V}/content`, (c) => c.versions.getContent(version, { references: 'REWRITE' })],
  updateArtifactVersionContent: [`PUT ${V}/content`, (c) => c.versions.updateContent(version, content)],
  getArtifactVersionReferences: [`GET ${V}/references`, (c) => c.versions.references(version, { refType: 'OUTBOUND' })],
  getArtifactVersionState: [`GET ${V}/state`, (c) => c.versions.getState(version)],
  updateArtifactVersionState: [`PUT ${V}/state`, (c) => c.versions.setState(version, 'DEPRECATED', { dryRun: true })],
  getArtifactVersionComments: [`GET ${V}/comments`, (c) => c.comments.list(version)],
  addArtifactVersionComment: [`POST ${V}/comments`, (c) => c.comments.create(version, 'Hello')],
  updateArtifactVersionComment: [`PUT ${V}/comments/5`, (c) => c.comments.update(version, '5', 'Hello')],
  deleteArtifactVersionComment: [`DELETE ${V}/comments/5`, (c) => c.comments.delete(version, '5')],
  listBranches: [`GET ${A}/branches`, (c) => c.branches.list(artifact, page).toArray()],
  createBranch: [`POST ${A}/branches`, (c) => c.branches.create(artifact, { branchId: 'v1', description: 'd', versions: ['1'] })],
  getBranchMetaData: [`GET ${B}`, (c) => c.branches.get(branch)],
  updateBranchMetaData: [`PUT ${B}`, (c) => c.branches.update(branch, { description: 'd' })],
  deleteBranch: [`DELETE ${B}`, (c) => c.branches.delete(branch)],
  listBranchVersions: [`GET ${B}/versions`, (c) => c.branches.versions(branch, page).toArray()],
  addVersionToBranch: [`POST ${B}/versions`, (c) => c.branches.addVersion(branch, '2')],
  replaceBranchVersions: [`PUT ${B}/versions`, (c) => c.branches.replaceVersions(branch, ['1', '2'])],
  ...ruleOperations('Artifact', artifact, `${A}/rules`),
  ...ruleOperations('Group', { groupId: 'my group' }, `${G}/rules`),
  ...ruleOperations('Global', 'global', '/admin/rules', 'deleteAllGlobalRules'),
  searchGroups: ['GET /search/groups', (c) => c.search.groups(filter).toArray()],
  searchArtifacts: ['GET /search/artifacts', (c) => c.search.artifacts({ ...artifactFilter, globalId: 7n, contentId: 3 }).toArray()],
  searchArtifactsByContent: ['POST /search/artifacts', (c) => c.search.artifactsByContent('"string"', byContent).toArray()],
  searchVersions: ['GET /search/versions', (c) => c.search.versions({ ...artifactFilter, version: '1', state: 'ENABLED' }).toArray()],
  searchVersionsByContent: ['POST /search/versions', (c) => c.search.versionsByContent('"string"', { ...byContent, artifactId: 'a' }).toArray()],
  listRoleMappings: ['GET /admin/roleMappings', (c) => c.roleMappings.list(page).toArray()],
  createRoleMapping: ['POST /admin/roleMappings', (c) => c.roleMappings.create(mapping)],
  getRoleMapping: ['GET /admin/roleMappings/a%40b', (c) => c.roleMappings.get('a@b')],
  updateRoleMapping: ['PUT /admin/roleMappings/a%40b', (c) => c.roleMappings.update('a@b', 'DEVELOPER')],
  deleteRoleMapping: ['DELETE /admin/roleMappings/a%40b', (c) => c.roleMappings.delete('a@b')],
  listConfigProperties: ['GET /admin/config/properties', (c) => c.config.list()],
  getConfigProperty: ['GET /admin/config/properties/a.b', (c) => c.config.get('a.b')],
  updateConfigProperty: ['PUT /admin/config/properties/a.b', (c) => c.config.set('a.b', 'true')],
  resetConfigProperty: ['DELETE /admin/config/properties/a.b', (c) => c.config.reset('a.b')],
  listArtifactTypes: ['GET /admin/config/artifactTypes', (c) => c.config.artifactTypes()],
  exportData: ['GET /admin/export', (c) => readAll(c.data.export())],
  importData: ['POST /admin/import', (c) => c.data.import(ZIP, { preserveGlobalIds: false, preserveContentIds: true, requireEmptyRegistry: false })],
  triggerSnapshot: ['POST /admin/snapshots', (c) => c.data.snapshot()],
  getSystemInfo: ['GET /system/info', (c) => c.system.info()],
  getResourceLimits: ['GET /system/limits', (c) => c.system.limits()],
  getUIConfig: ['GET /system/uiConfig', (c) => c.system.uiConfig()],
  getCurrentUserInfo: ['GET /users/me', (c) => c.system.me()],
};
